package dev.gamescape.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class NashTest {
    private static final Matrix BIASED_RPS = Matrix.of(new double[][] {{0, -1, 2}, {1, 0, -3}, {-2, 3, 0}});
    private static final double[] ITS_EQUILIBRIUM = {3.0 / 6, 2.0 / 6, 1.0 / 6};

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

    /** NashConv written out for two matrices, apart from the code under test. */
    private static double regret(Matrix first, Matrix second, Profile profile) {
        double[] x = profile.strategy(0);
        double[] y = profile.strategy(1);
        assertThat(Stream.of(x, y).mapToDouble(Vectors::sum).toArray())
                .containsExactly(new double[] {1, 1}, within(1e-9));
        assertThat(Stream.of(x, y).flatMapToDouble(Arrays::stream).min().orElseThrow())
                .isNotNegative();
        return Vectors.max(first.against(y))
                + Vectors.max(second.mixRows(x))
                - first.value(profile)
                - second.value(profile);
    }

    @ParameterizedTest
    @MethodSource("degenerateTables")
    void degenerateTablesGiveTheirValueInAnyUnitsByBothMethods(double[][] rows, double value) {
        Matrix table = Matrix.of(rows);
        for (double unit : new double[] {1, 1e9, 1e-9}) {
            PayoffTable scaled = PayoffTable.zeroSum(table.map(payoff -> payoff * unit));
            for (Profile equilibrium : List.of(Solvers.nash(scaled, false), LemkeHowson.solve(scaled))) {
                assertThat(table.value(equilibrium)).isCloseTo(value, within(1e-9));
                assertThat(regret(table, table.map(payoff -> -payoff), equilibrium))
                        .isLessThan(1e-9);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"true, 3", "true, 1000", "false, 2", "false, 3", "false, 1000"})
    void equilibriaSurviveShiftScalePermutationAndRepeatedRows(boolean zeroSum, int levels) {
        Random random = new Random(levels);
        for (int trial = 0; trial < 40; trial++) {
            int rows = 1 + random.nextInt(15);
            int columns = 1 + random.nextInt(15);
            Matrix first = new Matrix(rows, columns, (row, column) -> random.nextInt(levels) / (double) levels);
            Matrix second = zeroSum
                    ? first.map(payoff -> -payoff)
                    : first.map(payoff -> random.nextInt(levels) / (double) levels);
            List<Integer> order = new ArrayList<>(
                    IntStream.range(0, rows + 3).mapToObj(row -> row % rows).toList());
            Collections.shuffle(order, random);
            UnaryOperator<Matrix> disguise = matrix -> new Matrix(
                    order.size(),
                    columns,
                    (row, column) -> 7e5 + 1e3 * matrix.get(order.get(row), columns - 1 - column));

            Profile plain = Solvers.nash(PayoffTable.of(first, second), false);
            Profile disguised = Solvers.nash(PayoffTable.of(disguise.apply(first), disguise.apply(second)), false);

            double[] x = new double[rows];
            IntStream.range(0, order.size())
                    .forEach(row -> x[order.get(row)] += disguised.strategy(0)[row]);
            Profile undone =
                    Profile.of(x, Vectors.of(columns, column -> disguised.strategy(1)[columns - 1 - column]));
            assertThat(regret(first, second, plain)).isLessThan(1e-9);
            assertThat(regret(first, second, undone)).isLessThan(1e-9);
            assertThat(Solvers.nash(PayoffTable.of(first, second), false))
                    .usingRecursiveComparison()
                    .isEqualTo(plain);
        }
    }

    @Test
    void aSharedPopulationGetsTheSymmetricEquilibriumOfHawkAndDove() {
        Matrix hawkDove = Matrix.of(new double[][] {{-2, 2}, {0, 1}});
        assertThat(Solvers.nash(PayoffTable.of(hawkDove, hawkDove.transposed()), true)
                        .strategy(0))
                .containsExactly(new double[] {1.0 / 3, 2.0 / 3}, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"nash, 1e-12", "fictitious-play, 0.02", "regret-matching, 0.01", "replicator, 0.01", "logit, 0.01"})
    void everySolverFindsTheEquilibriumOfBiasedRockPaperScissors(String name, double tolerance) {
        double[][] answer = Solvers.all(50_000, 0.01, null).stream()
                .filter(solver -> solver.name().equals(name))
                .findFirst()
                .orElseThrow()
                .weights(PayoffTable.zeroSum(BIASED_RPS));
        assertThat(answer[0]).containsExactly(ITS_EQUILIBRIUM, within(tolerance));
        assertThat(answer[1]).containsExactly(ITS_EQUILIBRIUM, within(tolerance));
    }

    @Test
    void nashConvSumsWhatEachPlayerGains() {
        assertThat(PayoffTable.zeroSum(BIASED_RPS).nashConv(Profile.of(new double[] {1, 0, 0}, new double[] {0, 1, 0})))
                .isEqualTo(4);
    }

    @Test
    void theLogitEquilibriumIsASoftResponseToItself() {
        Random random = new Random(0);
        Matrix table = new Matrix(20, 30, (row, column) -> 50 + 9 * random.nextGaussian());
        double temperature = 0.04 * Vectors.standardDeviation(table.toArray());
        Profile answer = LogitEquilibrium.solve(table, 0.04);
        assertThat(answer.strategy(0))
                .containsExactly(
                        Vectors.softmax(Vectors.scaled(table.against(answer.strategy(1)), 1 / temperature)),
                        within(1e-5));
        assertThat(answer.strategy(1))
                .containsExactly(
                        Vectors.softmax(Vectors.scaled(table.mixRows(answer.strategy(0)), -1 / temperature)),
                        within(1e-5));
    }

    @Test
    void theProjectionIsTheNearestPointAndNotAClipAndRescale() {
        assertThat(Vectors.projectedOnSimplex(new double[] {0.9, 0.5, -0.4}))
                .containsExactly(new double[] {0.7, 0.3, 0}, within(1e-12));
        assertThat(Vectors.projectedOnSimplex(new double[] {0.1, 0.3}))
                .containsExactly(new double[] {0.4, 0.6}, within(1e-12));
    }

    /** With large differences in skill the equilibrium uses few strategies, and with none about half of them. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 1})
    void aPoorGuessStillLeadsToAnEquilibrium(double skill) {
        Random random = new Random(3);
        Matrix payoffs = new Matrix(380, 350, (row, column) -> skill * (row - column) / 100 + random.nextGaussian());
        Profile guess = Profile.of(Vectors.pure(380, 7), Vectors.pure(350, 9));

        assertThat(PayoffTable.zeroSum(payoffs).nashConv(ZeroSumNash.solve(payoffs, guess)))
                .isLessThan(1e-9);
    }

    @Test
    void tablesWithAndWithoutTiesAreSolved() {
        Random random = new Random(4);
        for (int trial = 0; trial < 200; trial++) {
            int levels = trial % 2 == 0 ? 2 : 1_000_000;
            Matrix payoffs = new Matrix(
                    1 + random.nextInt(40),
                    1 + random.nextInt(40),
                    (row, column) -> random.nextInt(levels + 1) / (double) levels);

            assertThat(PayoffTable.zeroSum(payoffs).nashConv(ZeroSumNash.solve(payoffs)))
                    .isLessThan(1e-9);
        }
    }
}
