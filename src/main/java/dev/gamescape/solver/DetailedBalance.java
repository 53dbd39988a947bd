package dev.gamescape.solver;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/**
 * The stationary distribution of a reversible chain, read off the ratios of its rates. That is α-Rank's chain for a
 * potential game, where the many local optima would make iteration slowest.
 */
final class DetailedBalance {
    private DetailedBalance() {}

    /** The distribution, or nothing as soon as two paths disagree about a state's weight. */
    static Optional<double[]> solve(MarkovChain chain) {
        double[] logWeights = Vectors.of(chain.states(), state -> state == 0 ? 0 : Double.NaN);
        Deque<Integer> reached = new ArrayDeque<>(List.of(0));
        double largest = 0;
        while (!reached.isEmpty()) {
            int state = reached.removeFirst();
            for (int edge = 0; edge < chain.sources()[state].length; edge++) {
                int neighbour = chain.sources()[state][edge];
                double weight = logWeights[state] + logRate(chain, state, neighbour) - chain.logRates()[state][edge];
                largest = Math.max(largest, Math.abs(weight));
                if (Double.isNaN(logWeights[neighbour])) {
                    logWeights[neighbour] = weight;
                    reached.addLast(neighbour);
                } else if (Math.abs(weight - logWeights[neighbour]) > 1e-11 + 1e-14 * largest) {
                    return Optional.empty();
                }
            }
        }
        return Optional.of(Vectors.softmax(logWeights));
    }

    private static double logRate(MarkovChain chain, int from, int to) {
        int edge = 0;
        while (chain.sources()[to][edge] != from) {
            edge++;
        }
        return chain.logRates()[to][edge];
    }
}
