package dev.gamescape.psro.diversity;

import dev.gamescape.solver.Matrix;
import dev.gamescape.solver.Vectors;

/**
 * How far independent errors in a table's entries raise its expected cardinality, by the second-order delta method.
 *
 * <p>With A = (I + MMᵀ)⁻¹, B = (I + MᵀM)⁻¹ and C = AM, half the second derivative by the entry (i, j) is (A²)ᵢᵢ Bⱼⱼ +
 * Aᵢᵢ ((B²)ⱼⱼ − Bⱼⱼ) − 2 Cᵢⱼ (AC)ᵢⱼ. Since B = I − MᵀC and B − B² = CᵀC, only A has to be inverted.
 */
public final class NoiseBias {
    private NoiseBias() {}

    /** The bias, where {@code errors} has for each entry a number whose square estimates its mean squared error. */
    public static double of(Matrix payoffs, Matrix errors) {
        double[][] m = payoffs.toRows();
        double[][] a = Diversity.regularisedInverse(payoffs.transposed()).toRows();
        double[][] c = product(a, m);
        double[][] ac = product(a, c);
        double[] b = Vectors.of(payoffs.columns(), column -> 1 - columnDot(m, c, column));
        double[] ctc = Vectors.of(payoffs.columns(), column -> columnDot(c, c, column));
        double bias = 0;
        for (int i = 0; i < m.length; i++) {
            double aSquared = Vectors.dot(a[i], a[i]);
            for (int j = 0; j < b.length; j++) {
                double curvature = aSquared * b[j] - a[i][i] * ctc[j] - 2 * c[i][j] * ac[i][j];
                bias += errors.get(i, j) * errors.get(i, j) * curvature;
            }
        }
        return bias;
    }

    private static double[][] product(double[][] left, double[][] right) {
        double[][] product = new double[left.length][right[0].length];
        for (int row = 0; row < left.length; row++) {
            for (int inner = 0; inner < right.length; inner++) {
                Vectors.addTo(product[row], left[row][inner], right[inner]);
            }
        }
        return product;
    }

    private static double columnDot(double[][] one, double[][] other, int column) {
        return Vectors.sum(Vectors.of(one.length, row -> one[row][column] * other[row][column]));
    }
}
