package dev.gamescape.psro.diversity;

import dev.gamescape.solver.Matrix;
import dev.gamescape.solver.Vectors;
import java.io.Serializable;
import java.util.Arrays;

/**
 * The diversity term of an oracle's objective. The paper's own form has every flag off, and no weighting.
 *
 * @param weight τ; 0 leaves the term out
 * @param scaled whether payoffs are divided by the root-mean-square length of the table's rows
 * @param relative whether PPO scales that gradient to the size of the meta-strategy, so that τ is their ratio
 * @param metaStrategyWeighting how far PPO weighs the table's columns by the meta-strategy, from 0 to 1
 */
public record DiversitySettings(
        double weight, Measure measure, boolean scaled, boolean relative, double metaStrategyWeighting)
        implements Serializable {
    public static final DiversitySettings NONE = new DiversitySettings(0, BuiltInMeasure.CARDINALITY, false, false, 0);

    /** The unit in which the objective measures payoffs. */
    public double unit(Matrix payoffs) {
        double squares = payoffs.sumOfSquares();
        return scaled && squares > 0 ? Math.sqrt(squares / payoffs.rows()) : 1;
    }

    /** A factor for each column, with a mean square of 1. Differing against opponents who matter counts for more. */
    public double[] columnWeights(double[] metaStrategy) {
        return Vectors.of(
                metaStrategy.length,
                opponent -> Math.sqrt(1
                        - metaStrategyWeighting
                        + metaStrategyWeighting * metaStrategy.length * metaStrategy[opponent]));
    }

    /** What the term adds to each opponent's weight, given its gradient by the payoffs against them. */
    public double[] opponentWeights(double[] gradient) {
        double size = Arrays.stream(gradient).map(Math::abs).sum();
        return Vectors.scaled(gradient, relative ? weight / Math.max(1e-12, size) : weight);
    }
}
