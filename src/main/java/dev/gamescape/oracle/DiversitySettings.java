package dev.gamescape.oracle;

import dev.gamescape.solver.Matrix;
import java.util.Arrays;

/**
 * The diversity term of an oracle's objective. The paper's own form has both flags off.
 *
 * @param weight τ; 0 leaves the term out
 * @param scaled whether payoffs are divided by the root-mean-square length of the table's rows
 * @param positiveOnly whether only the positive part of the term's gradient is kept
 */
public record DiversitySettings(double weight, boolean scaled, boolean positiveOnly) {
    public static final DiversitySettings NONE = new DiversitySettings(0, false, false);

    /** The unit in which the objective measures payoffs. */
    double unit(Matrix payoffs) {
        double squares =
                Arrays.stream(payoffs.toArray()).map(payoff -> payoff * payoff).sum();
        return scaled && squares > 0 ? Math.sqrt(squares / payoffs.rows()) : 1;
    }
}
