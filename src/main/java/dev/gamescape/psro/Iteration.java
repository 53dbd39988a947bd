package dev.gamescape.psro;

import dev.gamescape.solver.Profile;
import java.util.List;

/**
 * All that one turn of the loop adds to a run. Iteration 0 adds the starting policies.
 *
 * @param learners the policies that are still in training outside the populations, as in Pipeline PSRO
 * @param metaStrategy the solution of the grown table
 * @param mixture the weights that the run stands for now: those that are measured and exported
 */
public record Iteration<P>(Growth<P> growth, List<Entrant<P>> learners, Profile metaStrategy, Profile mixture) {}
