package dev.gamescape.diversity;

import ai.djl.ndarray.NDArray;
import dev.gamescape.engine.Tensors;
import dev.gamescape.solver.Matrix;

/**
 * What one more row m adds to the expected cardinality of a table M, as a function that autograd can climb. With A = (I
 * + MᵀM)⁻¹, the Sherman-Morrison formula gives
 *
 * <pre>gain(m) = mᵀA²m / (1 + mᵀAm)</pre>
 *
 * so one inverse serves a whole response. All of it is in float64, on the device.
 */
public final class CardinalityGain {
    private final Tensors tensors;
    private final NDArray inverse;
    private final NDArray one;

    public CardinalityGain(Tensors tensors, Matrix payoffs) {
        this.tensors = tensors;
        int columns = payoffs.columns();
        NDArray table = tensors.upload(payoffs.toArray(), payoffs.rows(), columns);
        Matrix identity = new Matrix(columns, columns, (row, column) -> row == column ? 1 : 0);
        inverse = table.transpose()
                .matMul(table)
                .add(tensors.upload(identity.toArray(), columns, columns))
                .inverse();
        one = tensors.upload(new double[] {1});
    }

    /** The gain of a row on the device, as a scalar with its graph. */
    public NDArray of(NDArray row) {
        NDArray projected = row.matMul(inverse);
        return projected.dot(projected).div(row.dot(projected).add(one));
    }

    /** ∂gain/∂m at this row, by autograd. */
    public double[] gradient(double[] row) {
        try (Tensors scope = tensors.nested()) {
            NDArray variable = scope.upload(row, row.length);
            variable.setRequiresGradient(true);
            scope.backward(of(variable));
            return scope.readDoubles(variable.getGradient());
        }
    }
}
