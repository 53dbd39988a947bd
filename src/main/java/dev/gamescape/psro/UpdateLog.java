package dev.gamescape.psro;

import dev.gamescape.rl.ppo.PpoDiagnostics;
import java.io.Serializable;
import java.util.List;

/** The diagnostics of each update of one learner in a response. The names here are part of a run's format. */
public record UpdateLog(int player, Role role, List<PpoDiagnostics> updates) implements Serializable {}
