package dev.gamescape.psro.diversity;

import ai.djl.ndarray.NDArray;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.solver.Matrix;
import dev.gamescape.solver.Vectors;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/** The built-in measures of a table, each by what one more row m adds to it. */
public enum BuiltInMeasure implements Measure {
    /**
     * The expected cardinality. With A = (I + MᵀM)⁻¹, the Sherman-Morrison formula gives a gain of mᵀA²m / (1 + mᵀAm),
     * so one inverse serves a whole response.
     */
    CARDINALITY {
        @Override
        public double of(double[][] table) {
            return Diversity.expectedCardinality(Matrix.of(table));
        }

        @Override
        public UnaryOperator<NDArray> onDevice(Tensors tensors, Matrix payoffs) {
            int columns = payoffs.columns();
            NDArray table = tensors.upload(payoffs.toArray(), payoffs.rows(), columns);
            NDArray identity = tensors.upload(Matrix.identity(columns).toArray(), columns, columns);
            NDArray inverse = table.transpose().matMul(table).add(identity).inverse();
            NDArray one = tensors.upload(new double[] {1});
            return row -> {
                NDArray projected = row.matMul(inverse);
                return projected.dot(projected).div(row.dot(projected).add(one));
            };
        }

        @Override
        public Gain onHost(Matrix payoffs) {
            Matrix inverse = Diversity.regularisedInverse(payoffs);
            return new Gain() {
                @Override
                public double of(double[] row) {
                    double[] projected = inverse.against(row);
                    return Vectors.dot(projected, projected) / (1 + Vectors.dot(row, projected));
                }

                @Override
                public double[] gradient(double[] row) {
                    double[] projected = inverse.against(row);
                    double[] gradient = inverse.against(projected);
                    Vectors.addTo(gradient, -of(row), projected);
                    return Vectors.scaled(gradient, 2 / (1 + Vectors.dot(row, projected)));
                }
            };
        }
    },

    /** ‖M‖_F, for the paper's ablation. It rewards large payoffs, whether or not they are new. */
    FROBENIUS {
        @Override
        public double of(double[][] table) {
            return Math.sqrt(squares(Matrix.of(table)));
        }

        @Override
        public UnaryOperator<NDArray> onDevice(Tensors tensors, Matrix payoffs) {
            NDArray squares = tensors.upload(new double[] {squares(payoffs)});
            NDArray before = squares.sqrt();
            return row -> row.dot(row).add(squares).sqrt().sub(before);
        }

        @Override
        public Gain onHost(Matrix payoffs) {
            double squares = squares(payoffs);
            return new Gain() {
                @Override
                public double of(double[] row) {
                    return Math.sqrt(squares + Vectors.dot(row, row)) - Math.sqrt(squares);
                }

                @Override
                public double[] gradient(double[] row) {
                    return Vectors.scaled(row, 1 / Math.sqrt(squares + Vectors.dot(row, row)));
                }
            };
        }
    };

    @Override
    public double[] gradient(double[][] table) {
        return onHost(Matrix.of(Arrays.copyOf(table, table.length - 1))).gradient(table[table.length - 1]);
    }

    /** A little more than ‖M‖_F², so that the root has a gradient at a table of zeros. */
    private static double squares(Matrix payoffs) {
        return payoffs.sumOfSquares() + 1e-30;
    }
}
