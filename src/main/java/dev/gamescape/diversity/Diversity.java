package dev.gamescape.diversity;

import dev.gamescape.solver.Matrix;
import dev.gamescape.solver.Profile;
import dev.gamescape.solver.Vectors;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;

/** Measures of a population's diversity, for the record of a run. Oracles climb a {@link Measure}. */
public final class Diversity {
    private static final int LARGE = 64;

    private Diversity() {}

    /** Tr(I − (MMᵀ + I)⁻¹), as Σ σ² / (1 + σ²) over the singular values, which is accurate in any units. */
    public static double expectedCardinality(Matrix payoffs) {
        double squares = payoffs.sumOfSquares();
        if (payoffs.columns() > LARGE && payoffs.columns() <= 2 * payoffs.rows() && squares > 1 && squares < 1e7) {
            // In such units the definition itself is accurate, and many times faster.
            Matrix inverse = regularisedInverse(payoffs);
            return Vectors.sum(Vectors.of(inverse.rows(), i -> 1 - inverse.get(i, i)));
        }
        DMatrixRMaj matrix = DMatrixRMaj.wrap(payoffs.rows(), payoffs.columns(), payoffs.toArray());
        return Arrays.stream(SingularOps_DDRM.singularValues(matrix))
                .map(sigma -> sigma * sigma / (1 + sigma * sigma))
                .sum();
    }

    /** (I + MᵀM)⁻¹. */
    static Matrix regularisedInverse(Matrix payoffs) {
        DMatrixRMaj matrix = DMatrixRMaj.wrap(payoffs.rows(), payoffs.columns(), payoffs.toArray());
        DMatrixRMaj gram = new DMatrixRMaj(payoffs.columns(), payoffs.columns());
        CommonOps_DDRM.multInner(matrix, gram);
        CommonOps_DDRM.addEquals(gram, CommonOps_DDRM.identity(payoffs.columns()));
        DMatrixRMaj inverse = gram.createLike();
        // In very large units rounding can leave the matrix short of positive definite.
        if (!CommonOps_DDRM.invertSPD(gram, inverse)) {
            CommonOps_DDRM.invert(gram, inverse);
        }
        return new Matrix(payoffs.columns(), payoffs.columns(), inverse::get);
    }

    /** xᵀ max(M, 0) y at the equilibrium (x, y). */
    public static double effectiveDiversity(Matrix payoffs, Profile equilibrium) {
        return payoffs.map(payoff -> Math.max(payoff, 0)).value(equilibrium);
    }
}
