package dev.gamescape.oracle.styles;

import ai.djl.ndarray.NDArray;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.solver.Matrix;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The kernel of a determinantal point process over a population's styles. It has two blocks XXᵀ, whose expected
 * cardinalities add up: one of the classifier's confusion matrix, and one of the payoffs against the opposing styles.
 * In a single block, styles that beat different opponents would no longer be paid for behaving differently.
 *
 * <p>A style's rows are means over its episodes. So by the chain rule, the gradient of the expected cardinality with
 * respect to them is a reward for an episode.
 *
 * @param confusion [styles, styles]: the mean probability that an episode of the row's is taken for the column's
 * @param payoffs [styles, opposing styles], in units of the payoffs' spread
 */
record StyleKernel(Matrix confusion, Matrix payoffs) {
    /** At this length, the row of a style that is always recognised has a tenth of the gradient of a copy's. */
    static final double BEHAVIOUR_SCALE = 2;

    /** The weight of the payoffs' block beside that of behaviour. */
    static final double PAYOFF_WEIGHT = 0.15;

    /** The derivatives of the expected cardinality, laid out as the kernel's two matrices are. */
    record Gradient(Matrix confusion, Matrix payoffs) {}

    /** By autograd. */
    Gradient gradient(Tensors tensors) {
        int styles = confusion.rows();
        int cells = styles * styles;
        double[] point = DoubleStream.concat(Arrays.stream(confusion.toArray()), Arrays.stream(payoffs.toArray()))
                .toArray();
        try (Tensors scope = tensors.nested()) {
            double[] slopes = scope.gradient(variable -> cardinality(scope, variable), point);
            return new Gradient(
                    new Matrix(styles, styles, (row, column) -> slopes[row * styles + column]),
                    new Matrix(
                            styles,
                            payoffs.columns(),
                            (row, column) -> slopes[cells + row * payoffs.columns() + column]));
        }
    }

    /**
     * The payoffs' row and column means are removed. Being weaker than the rest then adds nothing, and only beating
     * other opponents than they do counts.
     */
    private NDArray cardinality(Tensors scope, NDArray point) {
        int styles = confusion.rows();
        List<NDArray> parts = point.split(new long[] {(long) styles * styles});
        NDArray behaviour = parts.get(0).reshape(styles, styles).mul(scope.upload(new double[] {BEHAVIOUR_SCALE}));
        NDArray results = centring(scope, styles)
                .matMul(parts.get(1).reshape(styles, payoffs.columns()))
                .matMul(centring(scope, payoffs.columns()));
        return expectedCardinality(scope, behaviour)
                .add(expectedCardinality(scope, results).mul(scope.upload(new double[] {PAYOFF_WEIGHT})));
    }

    /** Tr(I − (XXᵀ + I)⁻¹). */
    private NDArray expectedCardinality(Tensors scope, NDArray rows) {
        int styles = confusion.rows();
        NDArray identity = scope.upload(Matrix.identity(styles).toArray(), styles, styles);
        NDArray inverse = rows.matMul(rows.transpose()).add(identity).inverse();
        return identity.sub(inverse).mul(identity).sum();
    }

    private static NDArray centring(Tensors scope, int size) {
        return scope.upload(
                new Matrix(size, size, (row, column) -> (row == column ? 1 : 0) - 1.0 / size).toArray(), size, size);
    }
}
