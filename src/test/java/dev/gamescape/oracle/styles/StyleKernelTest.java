package dev.gamescape.oracle.styles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.psro.diversity.Diversity;
import dev.gamescape.solver.Matrix;
import dev.gamescape.solver.Vectors;
import java.util.Random;
import org.junit.jupiter.api.Test;

class StyleKernelTest {
    private static final int STYLES = 4;
    private static final double STEP = 1e-6;

    /** By singular values, where the kernel takes an inverse. */
    private static double cardinality(Matrix confusion, Matrix payoffs) {
        double[] even = Vectors.uniform(STYLES);
        double[] rowMeans = payoffs.against(even);
        double[] columnMeans = payoffs.mixRows(even);
        double mean = Vectors.dot(rowMeans, even);
        Matrix centred = new Matrix(
                STYLES, STYLES, (row, column) -> payoffs.get(row, column) - rowMeans[row] - columnMeans[column] + mean);
        return Diversity.expectedCardinality(confusion.map(share -> StyleKernel.BEHAVIOUR_SCALE * share))
                + StyleKernel.PAYOFF_WEIGHT * Diversity.expectedCardinality(centred);
    }

    private static Matrix moved(Matrix matrix, int cell, double by) {
        return new Matrix(
                STYLES, STYLES, (row, column) -> matrix.get(row, column) + (row * STYLES + column == cell ? by : 0));
    }

    private static StyleKernel.Gradient gradient(Matrix confusion, Matrix payoffs) {
        try (Tensors tensors = Backend.cpu().open()) {
            return new StyleKernel(confusion, payoffs).gradient(tensors);
        }
    }

    @Test
    void autogradAgreesWithFiniteDifferences() {
        Random random = new Random(1);
        Matrix confusion = new Matrix(STYLES, STYLES, (row, column) -> random.nextDouble());
        Matrix payoffs = new Matrix(STYLES, STYLES, (row, column) -> random.nextGaussian());
        StyleKernel.Gradient gradient = gradient(confusion, payoffs);
        for (int cell = 0; cell < STYLES * STYLES; cell++) {
            double byBehaviour = cardinality(moved(confusion, cell, STEP), payoffs)
                    - cardinality(moved(confusion, cell, -STEP), payoffs);
            double byPayoff = cardinality(confusion, moved(payoffs, cell, STEP))
                    - cardinality(confusion, moved(payoffs, cell, -STEP));
            assertThat(gradient.confusion().toArray()[cell]).isCloseTo(byBehaviour / (2 * STEP), within(1e-7));
            assertThat(gradient.payoffs().toArray()[cell]).isCloseTo(byPayoff / (2 * STEP), within(1e-7));
        }
        assertThat(gradient.payoffs().sumOfSquares()).isGreaterThan(1e-5);
    }

    @Test
    void beingWeakerThanTheOthersAddsNothing() {
        Matrix ladder = new Matrix(STYLES, STYLES, (row, column) -> row - column);
        assertThat(gradient(Matrix.identity(STYLES), ladder).payoffs().sumOfSquares())
                .isCloseTo(0, within(1e-20));
    }

    @Test
    void twoStylesThatAreConfusedArePaidMoreToDifferThanTheRest() {
        Matrix confusion = Matrix.of(
                new double[] {0.6, 0.4, 0, 0}, new double[] {0.4, 0.6, 0, 0}, new double[] {0, 0, 1, 0}, new double[] {
                    0, 0, 0, 1
                });
        Matrix pay = gradient(confusion, new Matrix(STYLES, STYLES, (row, column) -> 0))
                .confusion();
        assertThat(pay.get(0, 0) - pay.get(0, 1)).isGreaterThan(2 * (pay.get(2, 2) - pay.get(2, 3)));
    }
}
