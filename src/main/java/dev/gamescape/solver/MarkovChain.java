package dev.gamescape.solver;

import dev.gamescape.base.WorkFailedException;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * An irreducible Markov chain, by the logarithms of its rates: at a large α they are far below the smallest double.
 *
 * @param sources per state, the states from which it can be entered, which are also those that it can reach
 * @param logRates per state, the rate from each of those
 */
record MarkovChain(int[][] sources, double[][] logRates) {
    /** Elimination needs a dense matrix, of 200 MB at this size. */
    private static final int MAX_STATES_TO_ELIMINATE = 5000;

    int states() {
        return sources.length;
    }

    /** Iteration is tried for as long as elimination would take, which always succeeds but is cubic in the states. */
    double[] stationaryDistribution() {
        return DetailedBalance.solve(this)
                .or(() -> new AggregationDisaggregation(this).solve(Math.pow(states(), 3) / 3))
                .orElseGet(() -> {
                    if (states() > MAX_STATES_TO_ELIMINATE) {
                        throw new WorkFailedException(
                                "alpha-Rank did not converge on this table; try another alpharank.alpha");
                    }
                    return byElimination();
                });
    }

    double[] byElimination() {
        double[][] dense = new double[states()][states()];
        Stream.of(dense).forEach(row -> Arrays.fill(row, Double.NEGATIVE_INFINITY));
        for (int state = 0; state < states(); state++) {
            for (int edge = 0; edge < sources[state].length; edge++) {
                dense[sources[state][edge]][state] = logRates[state][edge];
            }
        }
        return Vectors.softmax(eliminate(dense));
    }

    /**
     * The log-weights of a dense chain's states, by the GTH elimination of Grassmann, Taksar and Heyman (1985). It
     * never subtracts, so even the rarest passage keeps its relative precision. The rates are overwritten.
     */
    static double[] eliminate(double[][] logRates) {
        int size = logRates.length;
        for (int last = size - 1; last > 0; last--) {
            double leaving = Vectors.logSumExp(Arrays.copyOf(logRates[last], last));
            for (int from = 0; from < last; from++) {
                logRates[from][last] -= leaving;
                for (int to = 0; to < last; to++) {
                    logRates[from][to] = logSum(logRates[from][to], logRates[from][last] + logRates[last][to]);
                }
            }
        }
        double[] weights = new double[size];
        for (int state = 1; state < size; state++) {
            int to = state;
            weights[to] = Vectors.logSumExp(Vectors.of(to, from -> weights[from] + logRates[from][to]));
        }
        return weights;
    }

    /** log(eᵃ + eᵇ). */
    static double logSum(double a, double b) {
        double gap = -Math.abs(a - b);
        return Math.max(a, b) + (gap > -40 ? StrictMath.log1p(StrictMath.exp(gap)) : 0);
    }
}
