package dev.gamescape.oracle;

import ai.djl.ndarray.NDArray;
import dev.gamescape.engine.Tensors;
import dev.gamescape.solver.Matrix;
import dev.gamescape.solver.Vectors;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Payoff + τ · expected cardinality, as a weight for each opponent.
 *
 * <p>The learner adds a row m to the table, where mⱼ is its expected payoff against opponent j. With g the gradient of
 * the cardinality by that row, the objective's gradient is Σⱼ (πⱼ + τ·gⱼ) ∇mⱼ: a policy gradient against opponents with
 * the weights w = π + τ·g. The row is estimated by running means of the learner's own payoffs.
 */
final class Objective {
    /** The share of episodes spread evenly over the opponents, so that every mean stays fresh. */
    private static final double FLOOR = 0.05;
    /** What an episode still counts for in a mean, one update later. */
    private static final double MEMORY = 0.9;
    /** The number of episodes that the first guess at the row counts for. */
    private static final double PRIOR_EPISODES = 50;

    private final double[] metaStrategy;
    private final DiversitySettings settings;
    private final double unit;
    private final Tensors tensors;
    private final @Nullable UnaryOperator<NDArray> gain;
    private final double[] row;
    private final double[] evidence;

    /** An objective over the player's side of the table, with {@code guess} as the first estimate of the row. */
    Objective(Tensors tensors, Matrix payoffs, double[] metaStrategy, double[] guess, DiversitySettings settings) {
        this.metaStrategy = metaStrategy;
        this.settings = settings;
        this.tensors = tensors;
        unit = settings.unit(payoffs);
        gain = settings.weight() == 0
                ? null
                : settings.measure().onDevice(tensors, payoffs.map(payoff -> payoff / unit));
        row = guess.clone();
        evidence = new double[row.length];
        Arrays.fill(evidence, PRIOR_EPISODES);
    }

    /** The opponents of the next batch. */
    Lineup lineup(int episodes, long seed) {
        if (gain == null) {
            return Lineup.draw(metaStrategy, 0, episodes, seed);
        }
        double[] gradient = tensors.gradient(gain, Vectors.scaled(row, 1 / unit));
        double[] weights = new double[row.length];
        for (int opponent = 0; opponent < weights.length; opponent++) {
            double slope = settings.positiveOnly() ? Math.max(0, gradient[opponent]) : gradient[opponent];
            weights[opponent] = metaStrategy[opponent] + settings.weight() * slope;
        }
        return Lineup.draw(weights, FLOOR, episodes, seed);
    }

    /** Takes a batch's payoffs into the running means. */
    void observe(Lineup lineup, double[] payoffs) {
        Arrays.setAll(evidence, opponent -> MEMORY * evidence[opponent]);
        for (int episode = 0; episode < payoffs.length; episode++) {
            int opponent = lineup.opponentOf()[episode];
            evidence[opponent]++;
            row[opponent] += (payoffs[episode] - row[opponent]) / evidence[opponent];
        }
    }
}
