package dev.gamescape.psro.diversity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import ai.djl.ndarray.NDArray;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.solver.Matrix;
import dev.gamescape.solver.Profile;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CardinalityTest {
    private static final double[][] ROCK_PAPER_SCISSORS = {{0, -1, 1}, {1, 0, -1}, {-1, 1, 0}};

    private static double cardinalityWith(Matrix table, double[] row) {
        return Diversity.expectedCardinality(new Matrix(
                table.rows() + 1,
                table.columns(),
                (i, column) -> i < table.rows() ? table.get(i, column) : row[column]));
    }

    @Test
    void orthogonalUnitRowsCountAHalfEachAndRepeatsStayFinite() {
        assertThat(Diversity.expectedCardinality(Matrix.of(new double[][] {{1, 0, 0}, {0, 1, 0}})))
                .isCloseTo(1, within(1e-12));
        assertThat(Diversity.expectedCardinality(Matrix.of(new double[][] {{1, 0}, {1, 0}, {1, 0}})))
                .isCloseTo(0.75, within(1e-12));
    }

    @Test
    void rockPaperScissorsHasAnEffectiveDiversityOfAThird() {
        double[] uniform = {1.0 / 3, 1.0 / 3, 1.0 / 3};
        assertThat(Diversity.effectiveDiversity(Matrix.of(ROCK_PAPER_SCISSORS), Profile.of(uniform, uniform)))
                .isCloseTo(1.0 / 3, within(1e-12));
    }

    @Test
    void aRowBesideRockPaperScissorsHasTheReferenceValueAndGradient() {
        Matrix table = Matrix.of(ROCK_PAPER_SCISSORS);
        double[] row = {0.4, 0.3, 0.2};
        assertThat(cardinalityWith(table, row)).isCloseTo(1.7127450980392156, within(1e-12));
        try (Tensors tensors = Backend.cpu().open()) {
            UnaryOperator<NDArray> gain = BuiltInMeasure.CARDINALITY.onDevice(tensors, table);
            assertThat(1.5 + tensors.readDoubles(gain.apply(tensors.upload(row, 3)))[0])
                    .isCloseTo(1.7127450980392156, within(1e-12));
            assertThat(tensors.gradient(gain, row))
                    .containsExactly(new double[] {0.371933871588, 0.370472895040, 0.369011918493}, within(1e-11));
        }
    }

    @Test
    void autogradAgreesWithFiniteDifferences() {
        Random random = new Random(0);
        double step = 1e-6;
        for (int trial = 0; trial < 25; trial++) {
            Matrix table = new Matrix(1 + random.nextInt(7), 1 + random.nextInt(7), (i, j) -> random.nextGaussian());
            double[] row = random.doubles(table.columns(), -2, 2).toArray();
            double[] expected = new double[row.length];
            for (int column = 0; column < row.length; column++) {
                double[] above = row.clone();
                double[] below = row.clone();
                above[column] += step;
                below[column] -= step;
                expected[column] = (cardinalityWith(table, above) - cardinalityWith(table, below)) / (2 * step);
            }
            try (Tensors tensors = Backend.cpu().open()) {
                assertThat(tensors.gradient(BuiltInMeasure.CARDINALITY.onDevice(tensors, table), row))
                        .containsExactly(expected, within(1e-7));
            }
            assertThat(BuiltInMeasure.CARDINALITY.onHost(table).gradient(row)).containsExactly(expected, within(1e-7));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 0.5, 30, 1e6})
    void aLargeTableHasTheCardinalityOfItsSingularValuesInAnyUnit(double unit) {
        Matrix shifted = new Matrix(90, 100, (row, column) -> column == row + 3 ? unit : 0);

        assertThat(Diversity.expectedCardinality(shifted))
                .isCloseTo(90 * unit * unit / (1 + unit * unit), withinPercentage(1e-7));
    }
}
