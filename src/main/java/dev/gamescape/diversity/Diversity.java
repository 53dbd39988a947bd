package dev.gamescape.diversity;

import dev.gamescape.solver.Matrix;
import dev.gamescape.solver.Profile;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.SingularOps_DDRM;

/** Measures of a population's diversity, for the record of a run. {@link CardinalityGain} is the one for training. */
public final class Diversity {
    private Diversity() {}

    /** Tr(I − (MMᵀ + I)⁻¹), as Σ σ² / (1 + σ²) over the singular values, which is accurate in any units. */
    public static double expectedCardinality(Matrix payoffs) {
        DMatrixRMaj matrix = DMatrixRMaj.wrap(payoffs.rows(), payoffs.columns(), payoffs.toArray());
        return Arrays.stream(SingularOps_DDRM.singularValues(matrix))
                .map(sigma -> sigma * sigma / (1 + sigma * sigma))
                .sum();
    }

    /** xᵀ max(M, 0) y at the equilibrium (x, y). */
    public static double effectiveDiversity(Matrix payoffs, Profile equilibrium) {
        return payoffs.map(payoff -> Math.max(payoff, 0)).value(equilibrium);
    }
}
