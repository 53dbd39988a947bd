package dev.gamescape.solver;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The simplex method on a whole tableau, for a zero-sum table with entries from 0 to 1. On a dense table it is several
 * times faster than GLOP's sparse one. It has no defence against rounding or cycling, so its answer must be checked.
 *
 * <p>The program is: maximise Σy with (M + 1)y ≤ 1 and y ≥ 0. The last row is the objective, and the last column the
 * bounds.
 */
final class DenseSimplex {
    private static final double ZERO = 1e-12;
    private static final int PIVOTS_PER_STRATEGY = 20;

    private final int rows;
    private final int columns;
    private final double[][] tableau;

    /** The variable at each row, and then at each column. Row i starts with its slack i, column j with rows + j. */
    private final int[] variables;

    private DenseSimplex(Matrix payoffs) {
        rows = payoffs.rows();
        columns = payoffs.columns();
        tableau = new double[rows + 1][];
        Arrays.setAll(
                tableau,
                row -> Vectors.of(
                        columns + 1,
                        column -> row == rows ? -1 : column == columns ? 1 : payoffs.get(row, column) + 1));
        variables = IntStream.range(0, rows + columns).toArray();
    }

    static Optional<Profile> solve(Matrix payoffs) {
        DenseSimplex program = new DenseSimplex(payoffs);
        for (int pivots = 0; pivots < PIVOTS_PER_STRATEGY * program.variables.length; pivots++) {
            int column = program.steepestEdge();
            if (column < 0) {
                return Optional.of(program.equilibrium());
            }
            int row = program.ratioTest(column);
            if (row < 0) {
                break;
            }
            program.pivot(row, column);
        }
        return Optional.empty();
    }

    /** The entering column by steepest-edge pricing, or -1 at the optimum. */
    private int steepestEdge() {
        double[] squares = Vectors.of(columns, column -> 1);
        for (int row = 0; row < rows; row++) {
            double[] line = tableau[row];
            for (int column = 0; column < squares.length; column++) {
                squares[column] += line[column] * line[column];
            }
        }
        double[] costs = tableau[rows];
        double[] slopes =
                Vectors.of(columns, column -> costs[column] < -ZERO ? -costs[column] / Math.sqrt(squares[column]) : 0);
        int steepest = Vectors.argMax(slopes);
        return slopes[steepest] > 0 ? steepest : -1;
    }

    private int ratioTest(int column) {
        int tightest = -1;
        double minRatio = Double.POSITIVE_INFINITY;
        for (int row = 0; row < rows; row++) {
            // The margin breaks ties in favour of a large pivot.
            double ratio = (tableau[row][columns] + ZERO * ZERO) / tableau[row][column];
            if (tableau[row][column] > ZERO && ratio < minRatio) {
                tightest = row;
                minRatio = ratio;
            }
        }
        return tightest;
    }

    private void pivot(int row, int column) {
        double scale = 1 / tableau[row][column];
        tableau[row][column] = 1;
        tableau[row] = Vectors.scaled(tableau[row], scale);
        for (int other = 0; other <= rows; other++) {
            if (other != row) {
                double factor = tableau[other][column];
                tableau[other][column] = 0;
                Vectors.addTo(tableau[other], -factor, tableau[row]);
            }
        }
        int leaving = variables[row];
        variables[row] = variables[rows + column];
        variables[rows + column] = leaving;
    }

    /** The bounds give the column player's weights, and the slacks' costs the row player's. */
    private Profile equilibrium() {
        double[] first = new double[rows];
        double[] second = new double[columns];
        for (int row = 0; row < rows; row++) {
            if (variables[row] >= rows) {
                second[variables[row] - rows] = tableau[row][columns];
            }
        }
        for (int column = 0; column < columns; column++) {
            if (variables[rows + column] < rows) {
                first[variables[rows + column]] = tableau[rows][column];
            }
        }
        return Profile.of(
                ZeroSumNash.distribution(Arrays.stream(first)), ZeroSumNash.distribution(Arrays.stream(second)));
    }
}
