package dev.gamescape.tools.compare;

import dev.gamescape.run.settings.Settings;
import java.nio.file.Path;

/**
 * One ordinary run of a comparison.
 *
 * @param game the game's short name in the summary
 * @param entrant a method, or a variant of one
 */
public record Job(String game, String entrant, Settings settings, Path folder) {}
