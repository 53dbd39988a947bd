package dev.gamescape.tables.payoffs;

import dev.gamescape.base.Text;
import dev.gamescape.tables.NumberParser;
import dev.gamescape.tables.ReadingLog;
import dev.gamescape.tables.Row;
import dev.gamescape.tables.TableHints;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Win rates whose mirror cells add up to less than a whole, because the rest of the games were drawn.
 *
 * @param whole what the rates would add up to without draws: 1 or 100
 * @param hasUnit whether the file says what a win is worth, as by percent signs
 */
record Shortfall(PayoffGrid grid, double whole, boolean hasUnit) {
    /** Two rounded rates miss the whole by up to this share of it. */
    private static final double ROUNDING = 0.015;

    /** Empty unless the grid holds rates, of which some pair falls short by more than any other exceeds. */
    static Optional<Shortfall> of(PayoffGrid grid, OptionalDouble drawByUnit, TableHints hints) {
        if (!grid.hasSharedStrategies()
                || hints.is("seats", "separate")
                || grid.offDiagonal().anyMatch(rate -> rate < 0)) {
            return Optional.empty();
        }
        double[] sums =
                DoubleStream.of(grid.mirrorSums(false)).filter(sum -> sum > 0).toArray();
        if (sums.length == 0) {
            return Optional.empty();
        }
        double largest = sums[sums.length - 1];
        double whole = 2 * drawByUnit.orElse(largest < 2 ? 0.5 : 50);
        boolean found = whole - sums[0] > Math.max(ROUNDING * whole, 2 * (largest - whole))
                && largest <= (1 + 4 * ROUNDING) * whole
                && (drawByUnit.isPresent() || areRates(grid, sums, whole, hints))
                && isEvenAgainstItself(grid, whole / 2, hints)
                && !hasZeroTriangle(grid);
        return found ? Optional.of(new Shortfall(grid, whole, drawByUnit.isPresent())) : Optional.empty();
    }

    /** Whole numbers that never reach the whole may as well be counts, or payoffs. */
    private static boolean areRates(PayoffGrid grid, double[] sums, double whole, TableHints hints) {
        return sums[sums.length - 1] >= (1 - ROUNDING) * whole
                || hints.has("diagonal")
                || grid.diagonal().anyMatch(cell -> cell > 0)
                || (sums[sums.length / 2] >= 0.3 * whole && grid.offDiagonal().anyMatch(rate -> rate % 1 != 0));
    }

    /** A zero counts as no result. */
    private static boolean isEvenAgainstItself(PayoffGrid grid, double even, TableHints hints) {
        return hints.diagonal().orElse(even) == even && grid.diagonal().allMatch(cell -> cell == 0 || cell == even);
    }

    private static boolean hasZeroTriangle(PayoffGrid grid) {
        return Stream.of(grid, grid.transposed())
                .map(PayoffGrid::cells)
                .anyMatch(cells -> IntStream.range(0, cells.length)
                        .allMatch(row -> IntStream.range(0, row).allMatch(column -> cells[row][column] == 0)));
    }

    /** With {@code table.missing=draw}, each side gets half of what its pair lacks. Otherwise the numbers stand. */
    PayoffGrid resolve(Row location, TableHints hints, ReadingLog log) {
        double[][] cells = grid.cells();
        List<int[]> pairs = IntStream.range(0, cells.length)
                .boxed()
                .flatMap(row -> IntStream.range(row + 1, cells.length)
                        .filter(column ->
                                rest(row, column) > ROUNDING * whole && cells[row][column] + cells[column][row] > 0)
                        .mapToObj(column -> new int[] {row, column}))
                .toList();
        int[] first = pairs.get(0);
        String example = Text.quoted(grid.rows().get(first[0])) + " and "
                + Text.quoted(grid.rows().get(first[1])) + " win only "
                + NumberParser.shown(whole - rest(first[0], first[1])) + " of " + NumberParser.shown(whole)
                + " between them";
        if (hints.is("missing", "draw")) {
            log.note("the shortfall of " + ReadingLog.count(pairs.size(), "pair")
                    + " is taken as draws, each half a win (" + example + ")");
            return grid.map((row, column) -> row == column || Double.isNaN(rest(row, column))
                    ? cells[row][column]
                    : cells[row][column] + rest(row, column) / 2);
        }
        if (grid.hasGaps()
                && !hasUnit
                && !hints.has("diagonal")
                && Imputation.inferredDraw(grid).isEmpty()) {
            throw location.problem(example
                    + "; take the rest as draws with --set table.missing=draw, "
                    + "or the numbers as they stand with --set table.diagonal="
                    + NumberParser.shown(whole / 2));
        }
        log.note(example + ", which is taken as it stands (table.missing=draw takes the rest as draws)");
        return grid;
    }

    private double rest(int row, int column) {
        return whole - (grid.cells()[row][column] + grid.cells()[column][row]);
    }
}
