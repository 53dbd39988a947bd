package dev.gamescape.simulation;

import dev.gamescape.policy.Decisions;
import dev.gamescape.tree.Observations;

/**
 * What a learner saw, did and won in a batch of episodes.
 *
 * @param observations decisions of the learner's, among them all that it met
 * @param decisions the learner's network on those rows
 * @param moves per episode, the learner's moves in order, each numbered {@code row * actions + action}
 * @param payoffs per episode, the learner's payoff
 */
public record Rollout(Observations observations, Decisions decisions, int[][] moves, double[] payoffs, Traces traces) {
    public int episodes() {
        return payoffs.length;
    }
}
