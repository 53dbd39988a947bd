package dev.gamescape.oracle.neural;

import dev.gamescape.base.Seeds;
import dev.gamescape.solver.Vectors;
import java.util.Arrays;

/**
 * The opponents of a batch of episodes.
 *
 * @param opponentOf per episode, who plays it
 * @param chances per opponent, the probability of being drawn
 * @param weights per opponent, the share in the objective, with its sign
 */
record OpponentAssignment(int[] opponentOf, double[] chances, double[] weights) {
    /**
     * Draws opponents in proportion to the size of their weights, and a {@code floor} share of them evenly. The draw is
     * systematic: each opponent gets its share of the batch to within one episode.
     */
    static OpponentAssignment draw(double[] weights, double floor, int episodes, long seed) {
        double total = Arrays.stream(weights).map(Math::abs).sum();
        double offset = Seeds.uniform(Seeds.derive(seed, "opponents"));
        double[] chances = Vectors.of(
                weights.length, opponent -> (1 - floor) * Math.abs(weights[opponent]) / total + floor / weights.length);
        int[] opponentOf = new int[episodes];
        double covered = 0;
        int filled = 0;
        int last = 0;
        for (int opponent = 0; opponent < weights.length; opponent++) {
            if (chances[opponent] > 0) {
                covered += chances[opponent];
                int to = (int) Math.min(episodes, Math.ceil(covered * episodes - offset));
                Arrays.fill(opponentOf, filled, to, opponent);
                filled = to;
                last = opponent;
            }
        }
        Arrays.fill(opponentOf, filled, episodes, last);
        return new OpponentAssignment(opponentOf, chances, Vectors.scaled(weights, 1 / total));
    }
}
