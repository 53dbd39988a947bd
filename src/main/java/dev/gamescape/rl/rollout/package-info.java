/**
 * Internal. Plays episodes in bulk, and records a learner's steps in a {@link Rollout}.
 *
 * <p>{@link BatchedSimulator} serves any game. It cuts a batch into {@link Shard}s, one for a thread. At each step a
 * shard hands the waiting players to their {@link NetworkActor}s, which make one forward pass each, and a learner's
 * {@link RolloutWriter} appends what was drawn to its rollout.
 *
 * <p>{@link TreeSimulator} serves games of up to 4 million histories and 64 MB of observations a player, with one
 * forward pass a batch. From one seed both play the same episodes, except where a draw falls within a rounding error of
 * a probability. The tree only caches the rules: the oracle, the table and the mixture's fit still see nothing but
 * sampled episodes.
 */
@NullMarked
package dev.gamescape.rl.rollout;

import org.jspecify.annotations.NullMarked;
