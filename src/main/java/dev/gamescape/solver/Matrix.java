package dev.gamescape.solver;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleUnaryOperator;

/** An immutable matrix. Where it holds a player's payoffs, it has a row for each of that player's strategies. */
public final class Matrix {
    private final int rows;
    private final int columns;
    private final double[] values;

    /** Gives the entry at a row and a column. */
    @FunctionalInterface
    public interface Cells {
        double at(int row, int column);
    }

    public Matrix(int rows, int columns, Cells cells) {
        this.rows = rows;
        this.columns = columns;
        values = new double[Math.multiplyExact(rows, columns)];
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                values[row * columns + column] = cells.at(row, column);
            }
        }
    }

    public static Matrix of(double[]... rows) {
        return new Matrix(rows.length, rows[0].length, (row, column) -> rows[row][column]);
    }

    public static Matrix identity(int size) {
        return new Matrix(size, size, (row, column) -> row == column ? 1 : 0);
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

    public double[][] toRows() {
        double[][] all = new double[rows][];
        Arrays.setAll(all, this::row);
        return all;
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
            double sum = 0;
            for (int column = 0; column < columns; column++) {
                sum += get(row, column) * columnWeights[column];
            }
            payoffs[row] = sum;
        }
        return payoffs;
    }

    /** The rows added up with these weights. */
    public double[] mixRows(double[] rowWeights) {
        double[] mix = new double[columns];
        for (int row = 0; row < rows; row++) {
            if (rowWeights[row] != 0) {
                Vectors.addTo(mix, rowWeights[row], row(row));
            }
        }
        return mix;
    }

    /** xᵀMy. */
    public double value(Profile profile) {
        return Vectors.dot(profile.strategy(0), against(profile.strategy(1)));
    }

    public double sumOfSquares() {
        return Vectors.dot(values, values);
    }

    /** Shifted and scaled to run from 0 to 1. That changes no equilibrium, and a solver's tolerances are absolute. */
    Matrix inUnitRange() {
        DoubleSummaryStatistics all = Arrays.stream(values).summaryStatistics();
        double range = all.getMax() - all.getMin();
        return map(value -> range == 0 ? 0 : (value - all.getMin()) / range);
    }
}
