package dev.gamescape.diversity;

import dev.gamescape.solver.Matrix;
import dev.gamescape.solver.Profile;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;

/** Measures of a population's diversity, for the record of a run. Oracles climb a {@link Measure}. */
public final class Diversity {
    private Diversity() {}

    /** Tr(I − (MMᵀ + I)⁻¹), as Σ σ² / (1 + σ²) over the singular values, which is accurate in any units. */
    public static double expectedCardinality(Matrix payoffs) {
        DMatrixRMaj matrix = DMatrixRMaj.wrap(payoffs.rows(), payoffs.columns(), payoffs.toArray());
        return Arrays.stream(SingularOps_DDRM.singularValues(matrix))
                .map(sigma -> sigma * sigma / (1 + sigma * sigma))
                .sum();
    }

    /** (I + MᵀM)⁻¹. */
    static Matrix regularisedInverse(Matrix payoffs) {
        DMatrixRMaj matrix = DMatrixRMaj.wrap(payoffs.rows(), payoffs.columns(), payoffs.toArray());
        DMatrixRMaj inverse = CommonOps_DDRM.identity(payoffs.columns());
        CommonOps_DDRM.multAddTransA(matrix, matrix, inverse);
        CommonOps_DDRM.invert(inverse);
        return new Matrix(payoffs.columns(), payoffs.columns(), inverse::get);
    }

    /** xᵀ max(M, 0) y at the equilibrium (x, y). */
    public static double effectiveDiversity(Matrix payoffs, Profile equilibrium) {
        return payoffs.map(payoff -> Math.max(payoff, 0)).value(equilibrium);
    }
}
