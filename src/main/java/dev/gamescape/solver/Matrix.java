package dev.gamescape.solver;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** An immutable table of one player's payoffs, with a row for each of that player's strategies. */
public final class Matrix {
    private final int rows;
    private final int columns;
    private final double[] values;

    /** Gives the value at a place. */
    @FunctionalInterface
    public interface Cells {
        double at(int row, int column);
    }

    public Matrix(int rows, int columns, Cells cells) {
        this.rows = rows;
        this.columns = columns;
        values = new double[Math.multiplyExact(rows, columns)];
        Arrays.setAll(values, index -> cells.at(index / columns, index % columns));
    }

    public static Matrix of(double[]... rows) {
        return new Matrix(rows.length, rows[0].length, (row, column) -> rows[row][column]);
    }

    public int rows() {
        return rows;
    }

    public int columns() {
        return columns;
    }

    public double get(int row, int column) {
        return values[row * columns + column];
    }

    public double[] row(int row) {
        return Arrays.copyOfRange(values, row * columns, (row + 1) * columns);
    }

    /** A copy of the values, row after row. */
    public double[] toArray() {
        return values.clone();
    }

    public Matrix map(DoubleUnaryOperator function) {
        return new Matrix(rows, columns, (row, column) -> function.applyAsDouble(get(row, column)));
    }

    public Matrix transposed() {
        return new Matrix(columns, rows, (row, column) -> get(column, row));
    }

    /** Each row's payoff against a mixture of the columns. */
    public double[] against(double[] columnWeights) {
        double[] payoffs = new double[rows];
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                payoffs[row] += get(row, column) * columnWeights[column];
            }
        }
        return payoffs;
    }

    /** xᵀMy. */
    public double value(Profile profile) {
        double[] payoffs = against(profile.second());
        double value = 0;
        for (int row = 0; row < rows; row++) {
            value += profile.first()[row] * payoffs[row];
        }
        return value;
    }
}
