package dev.gamescape.tables.payoffs;

import dev.gamescape.solver.Matrix;
import dev.gamescape.solver.Vectors;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One player's payoffs as a file lays them out.
 *
 * @param cells NaN where the file has no payoff
 */
public record PayoffGrid(double[][] cells, List<String> rows, List<String> columns) {
    public List<List<String>> labels() {
        return List.of(rows, columns);
    }

    /** Whether both players choose among the same strategies. */
    public boolean hasSharedStrategies() {
        return rows.equals(columns);
    }

    public boolean hasGaps() {
        return Stream.of(cells).flatMapToDouble(Arrays::stream).anyMatch(Double::isNaN);
    }

    /** The same strategies with other payoffs. */
    public PayoffGrid map(Matrix.Cells payoffs) {
        double[][] changed = new double[rows.size()][];
        Arrays.setAll(changed, row -> Vectors.of(columns.size(), column -> payoffs.at(row, column)));
        return new PayoffGrid(changed, rows, columns);
    }

    public PayoffGrid transposed() {
        return new PayoffGrid(cells, columns, rows).map((row, column) -> cells[column][row]);
    }

    /** Where the columns have the rows' names, this puts them in the rows' order. */
    public PayoffGrid ordered() {
        if (hasSharedStrategies() || !areSameNames(rows, columns)) {
            return this;
        }
        Map<String, Integer> indices = new HashMap<>();
        columns.forEach(name -> indices.put(name, indices.size()));
        int[] source =
                rows.stream().mapToInt(name -> indices.getOrDefault(name, 0)).toArray();
        return new PayoffGrid(cells, rows, rows).map((row, column) -> cells[row][source[column]]);
    }

    /** Whether two lists have the same names in some order, each once. */
    public static boolean areSameNames(List<String> rows, List<String> columns) {
        Set<String> names = Set.copyOf(rows);
        return rows.size() == columns.size() && names.size() == rows.size() && names.equals(Set.copyOf(columns));
    }

    /** Of a square grid, M[i][j] + M[j][i] for each pair that has both, in ascending order. */
    double[] mirrorSums(boolean withDiagonal) {
        return IntStream.range(0, cells.length)
                .boxed()
                .flatMapToDouble(row -> IntStream.range(0, withDiagonal ? row + 1 : row)
                        .mapToDouble(column -> cells[row][column] + cells[column][row]))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
    }

    /** The payoffs on the diagonal, without the gaps. */
    public DoubleStream diagonal() {
        return IntStream.range(0, Math.min(rows.size(), columns.size()))
                .mapToDouble(row -> cells[row][row])
                .filter(Double::isFinite);
    }

    /** The payoffs off the diagonal, without the gaps. */
    public DoubleStream offDiagonal() {
        return IntStream.range(0, cells.length)
                .boxed()
                .flatMapToDouble(row -> IntStream.range(0, columns.size())
                        .filter(column -> column != row)
                        .mapToDouble(column -> cells[row][column]))
                .filter(Double::isFinite);
    }
}
