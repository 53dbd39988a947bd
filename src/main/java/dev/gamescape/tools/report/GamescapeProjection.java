package dev.gamescape.tools.report;

import dev.gamescape.solver.Matrix;
import dev.gamescape.solver.Vectors;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DGrowArray;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.SingularOps_DDRM;

/**
 * The populations in the plane of the table's two largest singular values. There the cross product of two points is
 * what the first wins from the second, so a policy beats those less than half a turn anticlockwise from it.
 *
 * @param points per population and member, x and y
 * @param share the part of the table's variance that the plane shows
 */
record GamescapeProjection(List<double[][]> points, double share) {
    static GamescapeProjection of(Matrix payoffs, boolean shared) {
        int rows = payoffs.rows();
        int columns = payoffs.columns();
        double mean = Vectors.sum(payoffs.toArray()) / rows / columns;
        Matrix centred = shared
                ? new Matrix(rows, rows, (i, j) -> (payoffs.get(i, j) - payoffs.get(j, i)) / 2)
                : payoffs.map(payoff -> payoff - mean);
        DMatrixRMaj left = new DMatrixRMaj(1, 1);
        DGrowArray singular = new DGrowArray();
        DMatrixRMaj right = new DMatrixRMaj(1, 1);
        SingularOps_DDRM.svd(DMatrixRMaj.wrap(rows, columns, centred.toArray()), left, singular, right);
        int rank = Math.min(2, Math.min(rows, columns));
        double[] roots = Vectors.of(2, axis -> axis < rank ? Math.sqrt(singular.get(axis)) : 0);
        Matrix own = new Matrix(rows, 2, (i, axis) -> axis < rank ? roots[axis] * left.get(i, axis) : 0);
        Matrix other = new Matrix(columns, 2, (j, axis) -> axis < rank ? roots[axis] * right.get(axis, j) : 0);
        // A quarter turn makes the dot product of the two a cross product.
        double[][] second = IntStream.range(0, columns)
                .mapToObj(j -> new double[] {-other.get(j, 1), other.get(j, 0)})
                .toArray(double[][]::new);
        // In a shared population both sets are the same points, or opposite ones, which a mirror puts right.
        double mirror = shared
                        && IntStream.range(0, rows)
                                        .mapToDouble(i -> Vectors.dot(own.row(i), second[i]))
                                        .sum()
                                < 0
                ? -1
                : 1;
        double[][] first = IntStream.range(0, rows)
                .mapToObj(i -> new double[] {own.get(i, 0), mirror * own.get(i, 1)})
                .toArray(double[][]::new);
        double variance = centred.sumOfSquares();
        return new GamescapeProjection(
                shared ? List.<double[][]>of(first) : List.of(first, second),
                variance == 0 ? 1 : (Math.pow(roots[0], 4) + Math.pow(roots[1], 4)) / variance);
    }
}
