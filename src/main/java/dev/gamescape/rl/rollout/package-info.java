/**
 * Internal. Plays episodes in bulk, on a compiled tree or on the rules themselves.
 *
 * <p>A call into the engine costs about the same whatever it computes. {@link TreeSimulator} serves games of up to 4
 * million histories and 64 MB of observations a player, and {@link BatchedSimulator} any game. From one seed both play
 * the same episodes, except where a draw falls within a rounding error of a probability. The tree only caches the
 * rules: the oracle, the table and the mixture's fit still see nothing but sampled episodes.
 */
@NullMarked
package dev.gamescape.rl.rollout;

import org.jspecify.annotations.NullMarked;
