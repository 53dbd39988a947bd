package dev.gamescape.solver;

import dev.gamescape.base.WorkFailedException;
import java.util.Arrays;

/**
 * A Nash equilibrium of any two-player table, by the Lemke-Howson algorithm. Ties in the ratio test are broken
 * lexicographically, which keeps it from cycling on degenerate tables.
 *
 * <p>Strategy i of the first player has label i, and strategy j of the second has label rows + j. A path's length
 * depends greatly on the label that is dropped first, so all labels are tried with a limit that then grows.
 */
final class LemkeHowson {
    private static final double TOLERANCE = 1e-10;
    private static final double ACCEPTABLE = 1e-9;
    private static final int MAX_PIVOTS = 1 << 20;

    private LemkeHowson() {}

    static Profile solve(PayoffTable table) {
        Matrix first = table.matrix(0).inUnitRange().map(payoff -> payoff + 1);
        Matrix second = table.matrix(1).inUnitRange().map(payoff -> payoff + 1);
        PayoffTable scaled = PayoffTable.of(first, second.transposed());
        int labels = first.rows() + first.columns();
        for (int pivots = 16; pivots <= MAX_PIVOTS; pivots *= 4) {
            for (int label = 0; label < labels; label++) {
                Tableau[] sides = {new Tableau(second, 0, first.rows()), new Tableau(first, first.rows(), 0)};
                if (follow(sides, label < first.rows() ? 0 : 1, label, pivots)) {
                    Profile answer = Profile.of(sides[0].strategy(), sides[1].strategy());
                    if (scaled.nashConv(answer) < ACCEPTABLE) {
                        return answer;
                    }
                }
            }
        }
        throw new WorkFailedException(
                "Lemke-Howson found no equilibrium of the " + first.rows() + " x " + first.columns() + " table");
    }

    /** Pivots on the two sides in turn. True if the dropped label has come back within the limit. */
    private static boolean follow(Tableau[] sides, int firstSide, int dropped, int pivots) {
        int label = dropped;
        for (int pivot = 0; pivot < pivots && label >= 0; pivot++) {
            label = sides[(firstSide + pivot) % 2].enter(label);
            if (label == dropped) {
                return true;
            }
        }
        return false;
    }

    /** One player's polytope, {x ≥ 0 : (the other's payoffs) x ≤ 1}, with a column per label and one for the bounds. */
    private static final class Tableau {
        private final double[][] rows;
        private final int[] basis;
        private final int firstWeight;
        private final int firstSlack;
        private final int weights;
        private final int bound;

        Tableau(Matrix othersPayoffs, int firstWeight, int firstSlack) {
            this.firstWeight = firstWeight;
            this.firstSlack = firstSlack;
            weights = othersPayoffs.columns();
            bound = weights + othersPayoffs.rows();
            rows = new double[othersPayoffs.rows()][bound + 1];
            basis = new int[rows.length];
            for (int row = 0; row < rows.length; row++) {
                System.arraycopy(othersPayoffs.row(row), 0, rows[row], firstWeight, weights);
                basis[row] = firstSlack + row;
                rows[row][basis[row]] = 1;
                rows[row][bound] = 1;
            }
        }

        /** Brings a label into the basis, and returns the one that leaves, or −1 if rounding has lost the path. */
        int enter(int label) {
            int chosen = -1;
            for (int row = 0; row < rows.length; row++) {
                if (rows[row][label] > TOLERANCE && (chosen < 0 || leavesSooner(rows[row], rows[chosen], label))) {
                    chosen = row;
                }
            }
            if (chosen < 0) {
                return -1;
            }
            rows[chosen] = Vectors.scaled(rows[chosen], 1 / rows[chosen][label]);
            for (int row = 0; row < rows.length; row++) {
                if (row != chosen) {
                    Vectors.addTo(rows[row], -rows[row][label], rows[chosen]);
                }
            }
            int leaving = basis[chosen];
            basis[chosen] = label;
            return leaving;
        }

        private boolean leavesSooner(double[] one, double[] other, int label) {
            for (int rank = -1; rank < rows.length; rank++) {
                int column = rank < 0 ? bound : firstSlack + rank;
                double difference = one[column] / one[label] - other[column] / other[label];
                if (Math.abs(difference) > TOLERANCE) {
                    return difference < 0;
                }
            }
            return false;
        }

        double[] strategy() {
            double[] all = new double[bound];
            for (int row = 0; row < rows.length; row++) {
                all[basis[row]] = rows[row][bound] < 1e-13 ? 0 : rows[row][bound];
            }
            return Vectors.normalised(Arrays.copyOfRange(all, firstWeight, firstWeight + weights));
        }
    }
}
