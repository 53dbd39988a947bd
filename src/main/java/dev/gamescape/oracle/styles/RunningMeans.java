package dev.gamescape.oracle.styles;

import dev.gamescape.solver.Vectors;
import java.util.stream.Stream;

/** Means that weigh recent observations most. Sums and counts are kept apart, so an entry may go unobserved. */
record RunningMeans(double[][] sums, double[][] counts) {
    static RunningMeans empty(int rows, int columns) {
        return new RunningMeans(new double[rows][columns], new double[rows][columns]);
    }

    void add(int row, int column, double value) {
        sums[row][column] += value;
        counts[row][column]++;
    }

    /** A copy in which all that was observed counts for so much. */
    RunningMeans decayed(double factor) {
        return new RunningMeans(scaled(sums, factor), scaled(counts, factor));
    }

    private static double[][] scaled(double[][] rows, double factor) {
        return Stream.of(rows).map(row -> Vectors.scaled(row, factor)).toArray(double[][]::new);
    }

    double mean(int row, int column, double unobserved) {
        return counts[row][column] > 0 ? sums[row][column] / counts[row][column] : unobserved;
    }
}
