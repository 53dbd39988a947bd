package dev.gamescape.oracle.neural;

import static java.util.Objects.requireNonNull;

import ai.djl.ndarray.NDArray;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.psro.diversity.DiversitySettings;
import dev.gamescape.rl.rollout.OpponentTraces;
import dev.gamescape.solver.Matrix;
import dev.gamescape.solver.Vectors;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * Payoff + τ · a measure of the payoff table, such as its expected cardinality, as a weight for each opponent.
 *
 * <p>The learner adds a row m to the table, where mⱼ is its expected payoff against opponent j. With g the gradient of
 * the measure by that row, the objective's gradient is Σⱼ (πⱼ + τ·gⱼ) ∇mⱼ: a policy gradient against opponents with the
 * weights w = π + τ·g. The row is estimated by running means of the learner's own payoffs, in which an episode counts
 * for every opponent, by how likely each was to play it so.
 */
final class PayoffDiversity implements DiversityTerm {
    /** The share of episodes spread evenly over the opponents, so that every mean stays fresh. */
    private static final double FLOOR = 0.05;

    /** The updates for which the weights stay as they are. The row moves slowly, and this work grows with the table. */
    private static final int PERIOD = 5;

    /** What an episode still counts for in a mean, one period later. */
    private static final double MEMORY = 0.6;

    /** The number of episodes that the first guess at the row counts for. */
    private static final double PRIOR_EPISODES = 50;

    private final double[] metaStrategy;
    private final DiversitySettings settings;
    private final double unit;
    private final double[] columnWeights;
    private final Tensors tensors;
    private final UnaryOperator<NDArray> gain;
    /** Per opponent, the weighted sum of the payoffs, and the sum of those weights. */
    private final double[] totals;

    private final double[] evidence;
    private final Map<Integer, TraceStatistics> byTrace = new LinkedHashMap<>();
    private double[] weights;
    private int batches;
    private GradientWeights earlier = GradientWeights.NONE;

    /** The episodes of this period that left one trace. */
    private static final class TraceStatistics {
        private final double[] likelihoods;
        /** The trace's probability under the assignment. */
        private final double chance;

        private final double importance;
        private int episodes;
        private double payoffs;

        TraceStatistics(double[] likelihoods, OpponentAssignment assignment) {
            this.likelihoods = likelihoods;
            double drawn = 0;
            double wanted = 0;
            for (int opponent = 0; opponent < likelihoods.length; opponent++) {
                drawn += assignment.chances()[opponent] * likelihoods[opponent];
                wanted += assignment.weights()[opponent] * likelihoods[opponent];
            }
            chance = Math.max(Double.MIN_NORMAL, drawn);
            importance = wanted / chance;
        }

        TraceStatistics(LearnerCheckpoint.Trace trace) {
            likelihoods = trace.likelihoods();
            chance = trace.chance();
            importance = trace.importance();
            episodes = trace.episodes();
            payoffs = trace.payoffs();
        }

        LearnerCheckpoint.Trace stored(int number) {
            return new LearnerCheckpoint.Trace(number, likelihoods, chance, importance, episodes, payoffs);
        }
    }

    /** An objective over the player's side of the table, with {@code guess} as the first estimate of the row. */
    PayoffDiversity(
            Tensors tensors, Matrix payoffs, double[] metaStrategy, double[] guess, DiversitySettings settings) {
        this.metaStrategy = metaStrategy;
        this.settings = settings;
        this.tensors = tensors;
        weights = metaStrategy;
        unit = settings.unit(payoffs);
        columnWeights = settings.columnWeights(metaStrategy);
        gain = settings.measure()
                .onDevice(
                        tensors,
                        new Matrix(
                                payoffs.rows(),
                                payoffs.columns(),
                                (row, column) -> columnWeights[column] * payoffs.get(row, column) / unit));
        totals = Vectors.scaled(guess, PRIOR_EPISODES);
        evidence = Vectors.of(guess.length, opponent -> PRIOR_EPISODES);
    }

    @Override
    public OpponentAssignment assignment(int episodes, int updates, long seed) {
        boolean periodEnds = Math.floorMod(-batches, PERIOD) < updates;
        batches += updates;
        if (periodEnds) {
            double[] gradient = tensors.gradient(gain, weighted(Vectors.scaled(row(), 1 / unit)));
            weights = settings.opponentWeights(weighted(gradient));
            Vectors.addTo(weights, 1, metaStrategy);
        }
        return OpponentAssignment.draw(weights, FLOOR, episodes, seed);
    }

    private double[] weighted(double[] row) {
        return Vectors.of(row.length, opponent -> columnWeights[opponent] * row[opponent]);
    }

    /** Ends a period, and gives the running means. */
    private double[] row() {
        earlier = weightsSoFar();
        Arrays.setAll(totals, opponent -> MEMORY * totals[opponent]);
        Arrays.setAll(evidence, opponent -> MEMORY * evidence[opponent]);
        for (TraceStatistics seen : byTrace.values()) {
            if (seen.chance > Double.MIN_NORMAL) {
                Vectors.addTo(totals, seen.payoffs / seen.chance, seen.likelihoods);
                Vectors.addTo(evidence, seen.episodes / seen.chance, seen.likelihoods);
            }
        }
        byTrace.clear();
        return Vectors.of(
                totals.length, opponent -> totals[opponent] / Math.max(Double.MIN_NORMAL, evidence[opponent]));
    }

    @Override
    public void weigh(OpponentAssignment assignment, OpponentTraces traces, int from, double[] importance) {
        Function<Integer, TraceStatistics> fresh =
                trace -> new TraceStatistics(traces.likelihoods().apply(trace), assignment);
        for (int episode = from; episode < from + assignment.opponentOf().length; episode++) {
            importance[episode] = byTrace.computeIfAbsent(traces.ofEpisode()[episode], fresh).importance;
        }
    }

    @Override
    public void observe(OpponentTraces traces, double[] payoffs, int from, int to) {
        for (int episode = from; episode < to; episode++) {
            TraceStatistics seen = requireNonNull(byTrace.get(traces.ofEpisode()[episode]));
            seen.episodes++;
            seen.payoffs += payoffs[episode];
        }
    }

    @Override
    public Optional<GradientWeights> gradientWeights() {
        return Optional.of(weightsSoFar());
    }

    private GradientWeights weightsSoFar() {
        double total = Arrays.stream(weights).map(Math::abs).sum();
        GradientWeights sums = earlier;
        for (TraceStatistics seen : byTrace.values()) {
            double ofPayoff = Vectors.dot(metaStrategy, seen.likelihoods) / total / seen.chance;
            sums = sums.plus(new GradientWeights(
                    seen.episodes * ofPayoff, seen.episodes * Math.abs(seen.importance - ofPayoff)));
        }
        return sums;
    }

    @Override
    public LearnerCheckpoint.Row stored() {
        return new LearnerCheckpoint.Row(
                batches,
                weights,
                totals,
                evidence,
                byTrace.entrySet().stream()
                        .map(seen -> seen.getValue().stored(seen.getKey()))
                        .toList(),
                earlier.ofPayoff(),
                earlier.ofDiversity());
    }

    @Override
    public void restore(LearnerCheckpoint.Row row) {
        batches = row.batches();
        weights = row.weights();
        earlier = new GradientWeights(row.ofPayoff(), row.ofDiversity());
        Arrays.setAll(totals, opponent -> row.totals()[opponent]);
        Arrays.setAll(evidence, opponent -> row.evidence()[opponent]);
        row.traces().forEach(trace -> byTrace.put(trace.number(), new TraceStatistics(trace)));
    }
}
