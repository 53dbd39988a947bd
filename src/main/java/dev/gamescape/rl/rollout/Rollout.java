package dev.gamescape.rl.rollout;

import dev.gamescape.env.tree.Observations;
import dev.gamescape.nn.model.PolicyOutputs;

/**
 * What a learner saw, did and won in a batch of episodes.
 *
 * @param observations decisions of the learner's, among them all that it met
 * @param decisions the learner's network on those rows
 * @param moves per episode, the learner's moves in order, each numbered {@code row * actions + action}
 * @param payoffs per episode, the learner's payoff
 */
public record Rollout(
        Observations observations, PolicyOutputs decisions, int[][] moves, double[] payoffs, OpponentTraces traces) {
    public int episodes() {
        return payoffs.length;
    }
}
