package dev.gamescape.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CycleTest {
    @Test
    void aTransitiveTableHasNoCycle() {
        assertThat(Cycle.strongest(new Matrix(5, 5, (row, column) -> row - column)))
                .isEmpty();
    }

    @Test
    void rockPaperScissorsIsOneCycleAsStrongAsItsWeakestWin() {
        Matrix margins = Matrix.of(new double[] {0, -3, 1}, new double[] {3, 0, -2}, new double[] {-1, 2, 0});
        assertThat(Cycle.strongest(margins, 5)).containsExactly(new Cycle(List.of(0, 2, 1), 1));
    }

    @Test
    void theStrongestCycleIsTheOneThatTryingAllFinds() {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            Matrix upper = new Matrix(6, 6, (row, column) -> random.nextGaussian());
            Matrix margins = new Matrix(6, 6, (row, column) -> upper.get(row, column) - upper.get(column, row));
            double best = 0;
            for (int start = 0; start < 6; start++) {
                best = Math.max(best, widest(margins, new ArrayList<>(List.of(start)), Double.MAX_VALUE));
            }
            assertThat(Cycle.strongest(margins).map(Cycle::margin).orElse(0.0)).isEqualTo(best);
            for (Cycle cycle : Cycle.strongest(margins, 4)) {
                for (int place = 0; place < cycle.members().size(); place++) {
                    assertThat(margins.get(cycle.members().get(place), cycle.beatenBy(place)))
                            .isGreaterThanOrEqualTo(cycle.margin());
                }
            }
        }
    }

    private static double widest(Matrix margins, List<Integer> path, double width) {
        int last = path.get(path.size() - 1);
        double best = Math.min(width, margins.get(last, path.get(0)));
        for (int next = 0; next < margins.rows(); next++) {
            if (!path.contains(next)) {
                path.add(next);
                best = Math.max(best, widest(margins, path, Math.min(width, margins.get(last, next))));
                path.remove(path.size() - 1);
            }
        }
        return best;
    }
}
