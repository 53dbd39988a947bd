package dev.gamescape.env.file;

import dev.gamescape.solver.Matrix;
import dev.gamescape.solver.Vectors;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One player's payoffs as a file lays them out, before any gap is filled.
 *
 * @param cells NaN where the file has no payoff
 */
record Side(double[][] cells, List<String> rows, List<String> columns) {
    /** The totals of mirrored entries count as one constant within this share of the payoffs' range. */
    private static final double NOISE = 0.1;

    /** Whether both players choose among the same strategies. */
    boolean isMirrored() {
        return rows.equals(columns);
    }

    /** Where the columns have the rows' names, this puts them in the rows' order. */
    Side ordered() {
        Set<String> names = Set.copyOf(rows);
        if (isMirrored()
                || rows.size() != columns.size()
                || names.size() < rows.size()
                || !names.equals(Set.copyOf(columns))) {
            return this;
        }
        Map<String, Integer> places = new HashMap<>();
        columns.forEach(name -> places.put(name, places.size()));
        int[] source =
                rows.stream().mapToInt(name -> places.getOrDefault(name, 0)).toArray();
        return new Side(
                Stream.of(cells)
                        .map(row -> Vectors.of(source.length, column -> row[source[column]]))
                        .toArray(double[][]::new),
                rows,
                rows);
    }

    /** The payoffs, with each gap filled as in a symmetric constant-sum game. Only a mirrored side may have gaps. */
    Matrix filled(Line place, TableHints hints) {
        if (Stream.of(cells).flatMapToDouble(Arrays::stream).noneMatch(Double::isNaN)) {
            return Matrix.of(cells);
        }
        double draw = hints.diagonal().equals(TableHints.OPEN) ? draw(place) : Double.parseDouble(hints.diagonal());
        return new Matrix(cells.length, cells.length, (row, column) -> {
            double payoff = cells[row][column];
            return !Double.isNaN(payoff) ? payoff : row == column ? draw : 2 * draw - cells[column][row];
        });
    }

    /** Half of what a pair of strategies wins from each other. */
    private double draw(Line place) {
        double[] totals = IntStream.range(0, cells.length)
                .boxed()
                .flatMapToDouble(row ->
                        IntStream.rangeClosed(0, row).mapToDouble(column -> cells[row][column] + cells[column][row]))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        double range = Stream.of(cells)
                        .flatMapToDouble(Arrays::stream)
                        .filter(Double::isFinite)
                        .max()
                        .orElse(0)
                - Stream.of(cells)
                        .flatMapToDouble(Arrays::stream)
                        .filter(Double::isFinite)
                        .min()
                        .orElse(0);
        if (totals.length == 0 || totals[totals.length - 1] - totals[0] > NOISE * range) {
            throw place.problem("the table does not say what a strategy wins against itself, and its other entries "
                    + "do not show it; give that payoff, as with --set table.diagonal=0.5");
        }
        return totals[totals.length / 2] / 2;
    }

    NamedTable constantSum(Line place, TableHints hints) {
        return new NamedTable(NamedTable.constantSum(filled(place, hints)), List.of(rows, columns));
    }
}
