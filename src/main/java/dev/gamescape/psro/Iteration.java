package dev.gamescape.psro;

import dev.gamescape.solver.Profile;

/**
 * All that one turn of the loop adds to a run. Iteration 0 adds the starting policies.
 *
 * @param metaStrategy the solution of the grown table
 * @param mixture the weights that the run stands for now: those that are measured and exported
 */
public record Iteration<P>(MetaGame.Growth<P> growth, Profile metaStrategy, Profile mixture) {}
