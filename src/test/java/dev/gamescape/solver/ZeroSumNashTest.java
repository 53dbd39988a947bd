package dev.gamescape.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ZeroSumNashTest {
    static Stream<Arguments> degenerateTables() {
        return Stream.of(
                Arguments.of(new double[][] {{0, -1, 1, 1}, {1, 0, -1, -1}, {-1, 1, 0, -1}, {-1, 1, 1, 0}}, 0),
                Arguments.of(new double[][] {{0, 1, 0, -1}, {-1, 0, 1, 1}, {0, -1, 0, 1}, {1, -1, -1, 0}}, 0),
                Arguments.of(new double[][] {{1, -2, -3}, {-1, 1, 5}, {7, 1, -3}}, 1),
                Arguments.of(new double[][] {{3, 2, 5}}, 2),
                Arguments.of(new double[][] {{3}, {2}, {5}}, 5),
                Arguments.of(new double[][] {{0, 0}, {0, 0}}, 0),
                Arguments.of(new double[][] {{3, -1}, {3, -1}, {-1, 3}, {-1, 3}}, 1));
    }

    @ParameterizedTest
    @MethodSource("degenerateTables")
    void degenerateTablesGiveTheirValueInAnyUnits(double[][] rows, double value) {
        Matrix table = Matrix.of(rows);
        for (double unit : new double[] {1, 1e9, 1e-9}) {
            Profile equilibrium = ZeroSumNash.solve(table.map(payoff -> payoff * unit));
            assertThat(table.value(equilibrium)).isCloseTo(value, within(1e-9));
            assertThat(ZeroSumNash.nashConv(table, equilibrium)).isLessThan(1e-9);
        }
    }

    @Test
    void biasedRockPaperScissorsHasItsOneEquilibrium() {
        Matrix table = Matrix.of(new double[][] {{0, -1, 2}, {1, 0, -3}, {-2, 3, 0}});
        Profile equilibrium = ZeroSumNash.solve(table);
        double[] expected = {3.0 / 6, 2.0 / 6, 1.0 / 6};
        assertThat(equilibrium.first()).containsExactly(expected, within(1e-12));
        assertThat(equilibrium.second()).containsExactly(expected, within(1e-12));
        assertThat(ZeroSumNash.nashConv(table, new Profile(new double[] {1, 0, 0}, new double[] {0, 1, 0})))
                .isEqualTo(4);
    }

    @Test
    void randomTablesAreSolvedAndTiesFallTheSameWayEachTime() {
        Random random = new Random(0);
        for (int trial = 0; trial < 60; trial++) {
            Matrix table =
                    new Matrix(1 + random.nextInt(30), 1 + random.nextInt(30), (row, column) -> random.nextInt(3));
            Profile equilibrium = ZeroSumNash.solve(table);
            assertThat(ZeroSumNash.nashConv(table, equilibrium)).isLessThan(1e-9);
            assertThat(ZeroSumNash.solve(table)).usingRecursiveComparison().isEqualTo(equilibrium);
        }
    }
}
