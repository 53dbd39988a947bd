package dev.gamescape.oracle;

import dev.gamescape.base.Seeds;
import java.util.Arrays;

/**
 * The opponents of a batch of episodes.
 *
 * @param opponentOf per episode, who plays it
 * @param importance per opponent, what its episodes count for: its weight over its chance to be drawn, with its sign
 */
record Lineup(int[] opponentOf, double[] importance) {
    /**
     * Draws opponents in proportion to the size of their weights, and a {@code floor} share of them evenly. The draw is
     * systematic: each opponent gets its share of the batch to within one episode.
     */
    static Lineup draw(double[] weights, double floor, int episodes, long seed) {
        double total = Arrays.stream(weights).map(Math::abs).sum();
        double offset = Seeds.uniform(Seeds.derive(seed, "opponents"));
        int[] opponentOf = new int[episodes];
        double[] importance = new double[weights.length];
        double covered = 0;
        for (int opponent = 0; opponent < weights.length; opponent++) {
            double chance = (1 - floor) * Math.abs(weights[opponent]) / total + floor / weights.length;
            if (chance > 0) {
                importance[opponent] = weights[opponent] / total / chance;
                int from = (int) Math.min(episodes, Math.ceil(covered * episodes - offset));
                Arrays.fill(opponentOf, from, episodes, opponent);
                covered += chance;
            }
        }
        return new Lineup(opponentOf, importance);
    }

    double importanceOf(int episode) {
        return importance[opponentOf[episode]];
    }
}
