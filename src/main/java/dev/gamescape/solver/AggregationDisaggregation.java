package dev.gamescape.solver;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The stationary distribution of a large, nearly decomposable Markov chain, by iterative aggregation-disaggregation.
 *
 * <p>It works on the embedded jump chain, so that a state which is only slow to leave does no harm. A <i>block</i> is a
 * metastable set: states that likely jumps connect in a cycle. Power iteration mixes quickly within a block, and very
 * slowly between blocks. So each block has its own occupation measure: the visits made while it was the last block
 * seen. A Gauss-Seidel sweep improves each measure; their flows into other blocks form the small aggregated chain,
 * which elimination solves exactly for the blocks' weights. The fixed point is the stationary distribution, however the
 * blocks were chosen.
 */
final class AggregationDisaggregation {
    private static final double LOG_ZERO = Double.NEGATIVE_INFINITY;
    /** A jump is likely if it has a hundredth of the chance of its state's likeliest. */
    private static final double LIKELY = StrictMath.log(0.01);
    /** A sweep keeps a tenth of the old measure within a block, which stops a cycle from oscillating. */
    private static final double KEPT = StrictMath.log(0.1);

    private static final double RENEWED = StrictMath.log(0.9);
    private static final int MAX_SWEEPS = 20_000;
    private static final int NO_BLOCK = -1;

    private final int[][] sources;
    private final double[][] jumps;
    private final double[] logExitRates;
    private final List<int[]> blocks;
    private final int[] blockOf;
    /** Per block and state, in logarithms: the visits, which are none in other blocks, and the flow into those. */
    private final double[][] visits;

    private final double[][] arrivals;
    /** Per state of a block, what flows in from the other blocks, in the units of that block's measure. */
    private final double[] inflows;

    private double[] weights;

    AggregationDisaggregation(MarkovChain chain) {
        sources = chain.sources();
        logExitRates = overEdgesOut(chain.logRates(), MarkovChain::logSum);
        jumps = new double[chain.states()][];
        Arrays.setAll(
                jumps,
                state -> Vectors.of(
                        sources[state].length,
                        edge -> chain.logRates()[state][edge] - logExitRates[sources[state][edge]]));
        blocks = findBlocks();
        blockOf = new int[chain.states()];
        Arrays.fill(blockOf, NO_BLOCK);
        visits = new double[blocks.size()][];
        arrivals = new double[blocks.size()][];
        inflows = Vectors.of(chain.states(), state -> LOG_ZERO);
        weights = new double[blocks.size()];
        for (int block = 0; block < blocks.size(); block++) {
            visits[block] = Vectors.of(chain.states(), state -> LOG_ZERO);
            arrivals[block] = visits[block].clone();
            for (int state : blocks.get(block)) {
                blockOf[state] = block;
                visits[block][state] = -StrictMath.log(blocks.get(block).length);
            }
        }
    }

    private double[] overEdgesOut(double[][] values, DoubleBinaryOperator combine) {
        double[] results = Vectors.of(sources.length, state -> LOG_ZERO);
        for (int state = 0; state < sources.length; state++) {
            for (int edge = 0; edge < sources[state].length; edge++) {
                int source = sources[state][edge];
                results[source] = combine.applyAsDouble(results[source], values[state][edge]);
            }
        }
        return results;
    }

    /** Every state has a likely jump, so there is at least one block. Reversed edges give the same components. */
    private List<int[]> findBlocks() {
        double[] likeliest = overEdgesOut(jumps, Math::max);
        int[][] likelySources = new int[sources.length][];
        Arrays.setAll(
                likelySources,
                state -> IntStream.range(0, sources[state].length)
                        .filter(edge -> jumps[state][edge] >= likeliest[sources[state][edge]] + LIKELY)
                        .map(edge -> sources[state][edge])
                        .toArray());
        return new StronglyConnectedComponents(likelySources)
                .members().stream().filter(states -> states.length > 1).toList();
    }

    /** The distribution, unless it has not converged after about this many operations. */
    Optional<double[]> solve(double maxOperations) {
        double workPerSweep =
                blocks.size() * (double) sources.length * sources[0].length + Math.pow(blocks.size(), 3) / 3;
        for (int sweep = 0; sweep < Math.min(MAX_SWEEPS, maxOperations / workPerSweep); sweep++) {
            boolean converged = true;
            for (int block = 0; block < blocks.size(); block++) {
                converged &= sweep(block);
            }
            if (aggregate() && converged) {
                return Optional.of(Vectors.softmax(Vectors.of(
                        sources.length,
                        state -> Vectors.logSumExp(
                                        Vectors.of(blocks.size(), block -> weights[block] + visits[block][state]))
                                - logExitRates[state])));
            }
        }
        return Optional.empty();
    }

    /** Improves one block's measure. True if it has stopped changing. */
    private boolean sweep(int block) {
        double[] measure = visits[block];
        double[] before = measure.clone();
        double[] terms = new double[sources[0].length];
        for (int state = 0; state < measure.length; state++) {
            for (int edge = 0; edge < terms.length; edge++) {
                terms[edge] = measure[sources[state][edge]] + jumps[state][edge];
            }
            double flow = Vectors.logSumExp(terms);
            if (blockOf[state] == block) {
                measure[state] =
                        MarkovChain.logSum(KEPT + measure[state], RENEWED + MarkovChain.logSum(flow, inflows[state]));
            } else {
                (blockOf[state] == NO_BLOCK ? measure : arrivals[block])[state] = flow;
            }
        }
        double total = logSumOver(blocks.get(block), measure);
        boolean converged = true;
        for (int state = 0; state < measure.length; state++) {
            measure[state] -= total;
            arrivals[block][state] -= total;
            converged &= measure[state] == before[state]
                    || Math.abs(measure[state] - before[state]) < 1e-11 + 1e-14 * Math.abs(measure[state]);
        }
        return converged;
    }

    /** Solves the chain of the blocks. False while the measures have not yet spread far enough to connect it. */
    private boolean aggregate() {
        double[][] rates = new double[blocks.size()][];
        Arrays.setAll(rates, from -> Vectors.of(blocks.size(), to -> logSumOver(blocks.get(to), arrivals[from])));
        double[] outflows = Stream.of(rates).mapToDouble(Vectors::logSumExp).toArray();
        double[] solved = MarkovChain.eliminate(rates);
        if (!Arrays.stream(solved).allMatch(Double::isFinite)) {
            return false;
        }
        weights = solved;
        for (int block = 0; block < blocks.size() && blocks.size() > 1; block++) {
            for (int state : blocks.get(block)) {
                inflows[state] =
                        Vectors.logSumExp(Vectors.of(blocks.size(), from -> solved[from] + arrivals[from][state]));
            }
            // In balance a block gains what it loses. The weights may be too extreme to give that size precisely.
            double total = logSumOver(blocks.get(block), inflows);
            for (int state : blocks.get(block)) {
                inflows[state] = inflows[state] - total + outflows[block];
            }
        }
        return true;
    }

    private static double logSumOver(int[] states, double[] logs) {
        return Vectors.logSumExp(Vectors.of(states.length, i -> logs[states[i]]));
    }
}
