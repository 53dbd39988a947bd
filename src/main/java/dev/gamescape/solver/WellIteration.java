package dev.gamescape.solver;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The stationary distribution of a large chain that may almost fall apart.
 *
 * <p>It works on the chain of jumps, so that a state which is only slow to leave does no harm. A <i>well</i> is a set
 * of states that likely jumps connect in a cycle. Plain iteration evens out a well quickly, but would take for ever to
 * weigh two wells against each other. So each well has its own measure: the visits made while it was the last well
 * seen. A Gauss-Seidel sweep improves each measure; their flows into other wells form a small chain, which elimination
 * solves exactly for the wells' weights. The fixed point is the stationary distribution, whatever was taken for a well.
 */
final class WellIteration {
    private static final double NOTHING = Double.NEGATIVE_INFINITY;
    /** A jump is likely if it has a hundredth of the chance of its state's likeliest. */
    private static final double LIKELY = StrictMath.log(0.01);
    /** A sweep keeps a tenth of the old measure within a well, which stops a cycle from oscillating. */
    private static final double KEPT = StrictMath.log(0.1);

    private static final double RENEWED = StrictMath.log(0.9);
    private static final int MAX_SWEEPS = 20_000;
    private static final int NO_WELL = -1;

    private final int[][] sources;
    private final double[][] jumps;
    private final double[] leaving;
    private final List<int[]> wells;
    private final int[] wellOf;
    /** Per well and state, in logarithms: the visits, which are none in other wells, and the flow into those. */
    private final double[][] visits;

    private final double[][] arrivals;
    /** Per state of a well, what flows in from the other wells, in the units of that well's measure. */
    private final double[] entering;

    private double[] weights;

    WellIteration(MarkovChain chain) {
        sources = chain.sources();
        leaving = overEdgesOut(chain.logRates(), MarkovChain::logSum);
        jumps = new double[chain.states()][];
        Arrays.setAll(
                jumps,
                state -> Vectors.of(
                        sources[state].length, edge -> chain.logRates()[state][edge] - leaving[sources[state][edge]]));
        wells = findWells();
        wellOf = new int[chain.states()];
        Arrays.fill(wellOf, NO_WELL);
        visits = new double[wells.size()][];
        arrivals = new double[wells.size()][];
        entering = Vectors.of(chain.states(), state -> NOTHING);
        weights = new double[wells.size()];
        for (int well = 0; well < wells.size(); well++) {
            visits[well] = Vectors.of(chain.states(), state -> NOTHING);
            arrivals[well] = visits[well].clone();
            for (int state : wells.get(well)) {
                wellOf[state] = well;
                visits[well][state] = -StrictMath.log(wells.get(well).length);
            }
        }
    }

    private double[] overEdgesOut(double[][] values, DoubleBinaryOperator combine) {
        double[] results = Vectors.of(sources.length, state -> NOTHING);
        for (int state = 0; state < sources.length; state++) {
            for (int edge = 0; edge < sources[state].length; edge++) {
                int source = sources[state][edge];
                results[source] = combine.applyAsDouble(results[source], values[state][edge]);
            }
        }
        return results;
    }

    /** Every state has a likely jump, so there is at least one well. Reversed edges give the same components. */
    private List<int[]> findWells() {
        double[] likeliest = overEdgesOut(jumps, Math::max);
        int[][] likelySources = new int[sources.length][];
        Arrays.setAll(
                likelySources,
                state -> IntStream.range(0, sources[state].length)
                        .filter(edge -> jumps[state][edge] >= likeliest[sources[state][edge]] + LIKELY)
                        .map(edge -> sources[state][edge])
                        .toArray());
        return new StrongComponents(likelySources)
                .members().stream().filter(states -> states.length > 1).toList();
    }

    /** The distribution, unless it has not settled after about this many operations. */
    Optional<double[]> solve(double mostWork) {
        double workPerSweep =
                wells.size() * (double) sources.length * sources[0].length + Math.pow(wells.size(), 3) / 3;
        for (int sweep = 0; sweep < Math.min(MAX_SWEEPS, mostWork / workPerSweep); sweep++) {
            boolean settled = true;
            for (int well = 0; well < wells.size(); well++) {
                settled &= sweep(well);
            }
            if (weigh() && settled) {
                return Optional.of(Vectors.softmax(Vectors.of(
                        sources.length,
                        state ->
                                Vectors.logSumExp(Vectors.of(wells.size(), well -> weights[well] + visits[well][state]))
                                        - leaving[state])));
            }
        }
        return Optional.empty();
    }

    /** Improves one well's measure. True if it has stopped changing. */
    private boolean sweep(int well) {
        double[] measure = visits[well];
        double[] before = measure.clone();
        double[] terms = new double[sources[0].length];
        for (int state = 0; state < measure.length; state++) {
            for (int edge = 0; edge < terms.length; edge++) {
                terms[edge] = measure[sources[state][edge]] + jumps[state][edge];
            }
            double flow = Vectors.logSumExp(terms);
            if (wellOf[state] == well) {
                measure[state] =
                        MarkovChain.logSum(KEPT + measure[state], RENEWED + MarkovChain.logSum(flow, entering[state]));
            } else {
                (wellOf[state] == NO_WELL ? measure : arrivals[well])[state] = flow;
            }
        }
        double total = over(wells.get(well), measure);
        boolean settled = true;
        for (int state = 0; state < measure.length; state++) {
            measure[state] -= total;
            arrivals[well][state] -= total;
            settled &= measure[state] == before[state]
                    || Math.abs(measure[state] - before[state]) < 1e-11 + 1e-14 * Math.abs(measure[state]);
        }
        return settled;
    }

    /** Solves the chain of the wells. False while the measures have not yet spread far enough to connect it. */
    private boolean weigh() {
        double[][] rates = new double[wells.size()][];
        Arrays.setAll(rates, from -> Vectors.of(wells.size(), to -> over(wells.get(to), arrivals[from])));
        double[] losses = Stream.of(rates).mapToDouble(Vectors::logSumExp).toArray();
        double[] solved = MarkovChain.eliminate(rates);
        if (!Arrays.stream(solved).allMatch(Double::isFinite)) {
            return false;
        }
        weights = solved;
        for (int well = 0; well < wells.size() && wells.size() > 1; well++) {
            for (int state : wells.get(well)) {
                entering[state] =
                        Vectors.logSumExp(Vectors.of(wells.size(), from -> solved[from] + arrivals[from][state]));
            }
            // In balance a well gains what it loses. The weights may be too extreme to give that size precisely.
            double total = over(wells.get(well), entering);
            for (int state : wells.get(well)) {
                entering[state] = entering[state] - total + losses[well];
            }
        }
        return true;
    }

    private static double over(int[] states, double[] logs) {
        return Vectors.logSumExp(Vectors.of(states.length, i -> logs[states[i]]));
    }
}
