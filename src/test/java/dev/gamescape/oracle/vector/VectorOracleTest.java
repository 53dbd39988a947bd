package dev.gamescape.oracle.vector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gamescape.env.builtin.Games;
import dev.gamescape.exact.LinearGame;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.psro.Bonus;
import dev.gamescape.psro.Oracle;
import dev.gamescape.psro.OracleRequest;
import dev.gamescape.psro.diversity.BuiltInMeasure;
import dev.gamescape.psro.diversity.Diversity;
import dev.gamescape.psro.diversity.DiversitySettings;
import dev.gamescape.solver.Matrix;
import dev.gamescape.solver.PayoffTable;
import dev.gamescape.solver.Profile;
import dev.gamescape.solver.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class VectorOracleTest {
    private static final Matrix RPS_X =
            Games.open("rps-x").table().orElseThrow().payoffs().matrix(0);

    /** A request of player 0 in a symmetric table, between two copies of some pure strategies. */
    private static OracleRequest<double[]> request(Matrix full, int[] members, double[] weights, Bonus bonus) {
        List<double[]> population = Arrays.stream(members)
                .mapToObj(member -> Vectors.pure(full.rows(), member))
                .toList();
        Matrix small =
                new Matrix(members.length, members.length, (row, column) -> full.get(members[row], members[column]));
        return new OracleRequest<>(
                0,
                1,
                List.of(population, population),
                PayoffTable.zeroSum(small),
                Profile.of(weights, weights),
                null,
                bonus,
                3);
    }

    private static Bonus diversity(double tau, BuiltInMeasure measure) {
        return new Bonus(new DiversitySettings(tau, measure, false, false, 0), 0);
    }

    private static Oracle<double[]> oracle(String kind, Matrix full) {
        LinearGame game = LinearGame.of(PayoffTable.zeroSum(full));
        Parameterization parameterization = new SoftmaxParameterization(game, null);
        return switch (kind) {
            case "exact" -> new ExactOracle(game, null, 1);
            case "gradient" ->
                new LocalSearchOracle(parameterization, LocalSearch.gradient(Backend.cpu(), 150, 1), 4, 1);
            default -> new LocalSearchOracle(parameterization, LocalSearch.zeroOrder(150, 1), 4, 1);
        };
    }

    @ParameterizedTest
    @ValueSource(strings = {"exact", "gradient", "zero-order"})
    void eachOracleFindsTheBestAndTheSmoothResponse(String kind) {
        int[] cycle = {0, 1, 2};
        assertThat(oracle(kind, RPS_X)
                        .respond(request(RPS_X, cycle, Vectors.uniform(3), Bonus.NONE))
                        .policy())
                .containsExactly(new double[] {0, 0, 0, 1}, within(0.01));
        double other = 1 / (3 + Math.exp(0.4 / 0.5));
        assertThat(oracle(kind, RPS_X)
                        .respond(request(RPS_X, cycle, Vectors.uniform(3), new Bonus(DiversitySettings.NONE, 0.5)))
                        .policy())
                .containsExactly(new double[] {other, other, other, 1 - 3 * other}, within(0.02));
    }

    @ParameterizedTest
    @CsvSource({
        "exact, CARDINALITY",
        "gradient, CARDINALITY",
        "zero-order, CARDINALITY",
        "exact, FROBENIUS",
        "gradient, FROBENIUS"
    })
    void theDiverseResponseIsAsGoodAsAnyOfManyMixedStrategies(String kind, BuiltInMeasure measure) {
        Random random = new Random(5);
        Matrix drawn = new Matrix(5, 5, (row, column) -> random.nextGaussian());
        Matrix full = new Matrix(5, 5, (row, column) -> drawn.get(row, column) - drawn.get(column, row));
        OracleRequest<double[]> request =
                request(full, new int[] {0, 1, 2}, new double[] {0.5, 0.3, 0.2}, diversity(4, measure));
        ToDoubleFunction<double[]> objective = strategy -> {
            double[] row = Arrays.copyOf(full.mixRows(strategy), 3);
            Matrix grown = new Matrix(4, 3, (i, j) -> i < 3 ? full.get(i, j) : row[j]);
            return Vectors.dot(row, request.opponents().weights())
                    + 4
                            * (measure == BuiltInMeasure.CARDINALITY
                                    ? Diversity.expectedCardinality(grown)
                                    : Math.sqrt(grown.sumOfSquares()));
        };
        double best = IntStream.range(0, 3000)
                .mapToObj(trial -> Vectors.softmax(Parameterization.noise(5, 4, random)))
                .mapToDouble(objective)
                .max()
                .orElseThrow();
        assertThat(objective.applyAsDouble(oracle(kind, full).respond(request).policy()))
                .isGreaterThan(best - 0.02);
    }

    @Test
    void besideRockPaperScissorsTheDiverseResponseIsPureAndNotUniform() {
        Matrix cycle = new Matrix(3, 3, RPS_X::get);
        OracleRequest<double[]> request =
                request(cycle, new int[] {0, 1, 2}, Vectors.uniform(3), diversity(1, BuiltInMeasure.CARDINALITY));
        assertThat(oracle("exact", cycle).respond(request).policy()).containsExactlyInAnyOrder(1, 0, 0);
    }

    @Test
    void aHalfStepGoesHalfWayFromTheNewestPolicy() {
        Oracle<double[]> oracle = new ExactOracle(LinearGame.of(PayoffTable.zeroSum(RPS_X)), null, 0.5);
        assertThat(oracle.respond(request(RPS_X, new int[] {0}, new double[] {1}, Bonus.NONE))
                        .policy())
                .containsExactly(0.5, 0.5, 0, 0);
    }

    @Test
    void thePreferenceResponseCountsWhomItBeatsAndNotByHowMuch() {
        // Strategy 2 crushes 0 and loses narrowly to 1. Strategy 3 beats both narrowly.
        Matrix full =
                Matrix.of(new double[][] {{0, 0, -9, -0.1}, {0, 0, 0.1, -0.1}, {9, -0.1, 0, 0}, {0.1, 0.1, 0, 0}});
        OracleRequest<double[]> request = request(full, new int[] {0, 1}, new double[] {0.5, 0.5}, Bonus.NONE);
        assertThat(oracle("exact", full).respond(request).policy()).containsExactly(0, 0, 1, 0);
        assertThat(new PreferenceOracle(PayoffTable.zeroSum(full), true, null)
                        .respond(request)
                        .policy())
                .containsExactly(0, 0, 0, 1);
    }

    @ParameterizedTest
    @EnumSource(BuiltInMeasure.class)
    void autogradInThePlaneAgreesWithFiniteDifferences(BuiltInMeasure measure) {
        List<double[]> points = List.of(new double[] {2, 1}, new double[] {-1, 2.5});
        Matrix small = Matrix.of(new double[][] {{0, 0.7}, {-0.7, 0}});
        Bonus bonus = new Bonus(new DiversitySettings(2, measure, true, false, 0), 0);
        ResponseObjective objective = new ResponseObjective(
                new PointParameterization(),
                new OracleRequest<>(
                        0,
                        1,
                        List.of(points, points),
                        PayoffTable.zeroSum(small),
                        Profile.of(new double[] {0.3, 0.7}, new double[] {0.3, 0.7}),
                        null,
                        bonus,
                        0));
        double[] partResults = {
            objective.value(new double[] {1 + 1e-6, -1}) - objective.value(new double[] {1 - 1e-6, -1}),
            objective.value(new double[] {1, -1 + 1e-6}) - objective.value(new double[] {1, -1 - 1e-6})
        };
        try (Tensors tensors = Backend.cpu().open()) {
            assertThat(tensors.gradient(objective.lossOn(tensors), new double[] {1, -1}))
                    .containsExactly(Vectors.scaled(partResults, -1 / 2e-6 / 0.7), within(1e-7));
        }
    }
}
