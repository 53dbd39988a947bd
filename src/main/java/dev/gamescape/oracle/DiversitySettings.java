package dev.gamescape.oracle;

import dev.gamescape.diversity.Measure;
import dev.gamescape.solver.Matrix;

/**
 * The diversity term of an oracle's objective. The paper's own form has both flags off.
 *
 * @param weight τ; 0 leaves the term out
 * @param scaled whether payoffs are divided by the root-mean-square length of the table's rows
 * @param positiveOnly whether PPO keeps only the positive part of the term's gradient
 */
public record DiversitySettings(double weight, Measure measure, boolean scaled, boolean positiveOnly) {
    public static final DiversitySettings NONE = new DiversitySettings(0, Measure.CARDINALITY, false, false);

    /** The unit in which the objective measures payoffs. */
    public double unit(Matrix payoffs) {
        double squares = payoffs.sumOfSquares();
        return scaled && squares > 0 ? Math.sqrt(squares / payoffs.rows()) : 1;
    }
}
