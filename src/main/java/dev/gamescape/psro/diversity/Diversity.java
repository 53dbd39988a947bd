package dev.gamescape.psro.diversity;

import dev.gamescape.solver.Matrix;
import dev.gamescape.solver.Profile;
import dev.gamescape.solver.Vectors;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;

/** Measures of a population's diversity, for the record of a run. Oracles climb a {@link Measure}. */
public final class Diversity {
    private static final int LARGE = 64;

    private Diversity() {}

    /** Tr(I − (MMᵀ + I)⁻¹), as Σ σ² / (1 + σ²) over the singular values, which is accurate in any units. */
    public static double expectedCardinality(Matrix payoffs) {
        double squares = payoffs.sumOfSquares();
        if (payoffs.columns() > LARGE && payoffs.columns() <= 2 * payoffs.rows() && squares > 1 && squares < 1e7) {
            // In such units the definition itself is accurate, and many times faster.
            return payoffs.columns() - traceOfInverse(payoffs);
        }
        DMatrixRMaj matrix = DMatrixRMaj.wrap(payoffs.rows(), payoffs.columns(), payoffs.toArray());
        return Arrays.stream(SingularOps_DDRM.singularValues(matrix))
                .map(sigma -> sigma * sigma / (1 + sigma * sigma))
                .sum();
    }

    /** Tr (I + MᵀM)⁻¹, which is ‖L⁻¹‖_F² for the Cholesky factor L. */
    private static double traceOfInverse(Matrix payoffs) {
        int size = payoffs.columns();
        double[][] gram = new double[size][];
        double[][] rows = payoffs.toRows();
        for (int i = 0; i < size; i++) {
            gram[i] = Vectors.pure(size, i);
            for (double[] row : rows) {
                Vectors.addTo(gram[i], row[i], row);
            }
        }
        CholeskyDecomposition_F64<DMatrixRMaj> cholesky = DecompositionFactory_DDRM.chol(size, true);
        cholesky.decompose(new DMatrixRMaj(gram));
        double[] factor = cholesky.getT(null).data;
        TriangularSolver_DDRM.invertLower(factor, size);
        return Vectors.dot(factor, factor);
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
