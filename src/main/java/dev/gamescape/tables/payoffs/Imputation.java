package dev.gamescape.tables.payoffs;

import dev.gamescape.base.Text;
import dev.gamescape.tables.NumberParser;
import dev.gamescape.tables.ReadingLog;
import dev.gamescape.tables.Row;
import dev.gamescape.tables.TableHints;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Fills the gaps of a grid whose players share their strategies, as in a symmetric constant-sum game. */
public final class Imputation {
    /** The sums of mirror cells count as one constant within this share of the payoffs' range. */
    private static final double NOISE = 0.1;

    private Imputation() {}

    /** The payoff of an even match: half of what mirror cells add up to, if they agree on it. */
    static OptionalDouble inferredDraw(PayoffGrid grid) {
        double[] sums = grid.mirrorSums(true);
        DoubleSummaryStatistics payoffs = Stream.of(grid.cells())
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .summaryStatistics();
        return sums.length == 0 || sums[sums.length - 1] - sums[0] > NOISE * (payoffs.getMax() - payoffs.getMin())
                ? OptionalDouble.empty()
                : OptionalDouble.of(sums[sums.length / 2] / 2);
    }

    /** The payoff of an even match: by the setting, by the mirror cells, or by the payoffs' unit if that is known. */
    public static double draw(PayoffGrid grid, OptionalDouble byUnit, Row location, TableHints hints) {
        // Among results of -1, 0 and 1, mirror cells differ only by chance.
        return hints.diagonal()
                .orElseGet(() -> (byUnit.orElse(1) == 0 ? byUnit : inferredDraw(grid))
                        .orElseGet(() -> byUnit.orElseThrow(() -> location.problem(
                                "the table does not say what a strategy wins against itself, and its other entries "
                                        + "do not show it; give that payoff, as with --set table.diagonal=0.5"
                                        + (grid.offDiagonal().allMatch(cell -> cell >= 0 && cell % 1 == 0)
                                                        && grid.mirrorSums(false).length > 0
                                                ? ", or for a matrix that counts the row's wins, add --set "
                                                        + "table.form=wins"
                                                : "")))));
    }

    /** A gap becomes what its mirror cell leaves of two draws, or else a draw. */
    static PayoffGrid fill(PayoffGrid grid, double draw, double diagonal) {
        double[][] cells = grid.cells();
        return grid.map((row, column) -> {
            if (!Double.isNaN(cells[row][column])) {
                return cells[row][column];
            }
            return row == column ? diagonal : Double.isNaN(cells[column][row]) ? draw : 2 * draw - cells[column][row];
        });
    }

    /** Says what {@link #fill} does. */
    static void log(PayoffGrid grid, double draw, double diagonal, ReadingLog log) {
        double[][] cells = grid.cells();
        long onDiagonal = IntStream.range(0, cells.length)
                .filter(row -> Double.isNaN(cells[row][row]))
                .count();
        long mirrored = 0;
        long unplayed = 0;
        for (int row = 0; row < cells.length; row++) {
            for (int column = 0; column < row; column++) {
                mirrored += Double.isNaN(cells[row][column]) != Double.isNaN(cells[column][row]) ? 1 : 0;
                unplayed += Double.isNaN(cells[row][column]) && Double.isNaN(cells[column][row]) ? 1 : 0;
            }
        }
        if (onDiagonal > 0) {
            log.filled(ReadingLog.count(onDiagonal, "diagonal cell") + " with " + NumberParser.shown(diagonal));
        }
        if (mirrored > 0) {
            log.filled(ReadingLog.count(mirrored, "cell") + " with " + NumberParser.shown(2 * draw)
                    + " minus the mirror cell");
        }
        if (unplayed > 0) {
            log.filled(ReadingLog.count(unplayed, "unplayed pair") + " with " + NumberParser.shown(draw));
        }
    }

    /** Gaps are meant if they are most of the diagonal or a triangle, or if the other cells show how to fill them. */
    public static boolean areMeant(PayoffGrid grid, TableHints hints) {
        int size = grid.rows().size();
        double[][] cells = grid.cells();
        long onDiagonal = IntStream.range(0, size)
                .filter(row -> Double.isNaN(cells[row][row]))
                .count();
        boolean onlyDiagonal = grid.offDiagonal().count() == (long) size * (size - 1);
        int mirrored = grid.mirrorSums(false).length;
        boolean triangle = size > 2 && mirrored == 0;
        boolean shown = mirrored > 0
                && grid.mirrorSums(true).length > 1
                && Imputation.inferredDraw(grid).isPresent();
        boolean sparse = hints.is("missing", "draw") || (size > 2 && onDiagonal == size);
        return triangle || shown || sparse || (onlyDiagonal && (2 * onDiagonal > size || hints.has("diagonal")));
    }

    /** The row and the column of the first gap that nothing fills. */
    public static Optional<int[]> firstUnplayed(PayoffGrid grid, TableHints hints) {
        double[][] cells = grid.cells();
        boolean shared = grid.hasSharedStrategies();
        for (int row = 0; row < cells.length && !(shared && hints.is("missing", "draw")); row++) {
            for (int column = 0; column < cells[row].length; column++) {
                if (Double.isNaN(cells[row][column])
                        && !(shared && (row == column || !Double.isNaN(cells[column][row])))) {
                    return Optional.of(new int[] {row, column});
                }
            }
        }
        return Optional.empty();
    }

    /** The end of a message about such a gap. */
    public static String describe(PayoffGrid grid, int[] gap) {
        return "a result for " + Text.quoted(grid.rows().get(gap[0])) + " against "
                + Text.quoted(grid.columns().get(gap[1]))
                + (grid.hasSharedStrategies() ? "; to take unplayed pairs as even, add --set table.missing=draw" : "");
    }

    /** One player's payoffs with no placeholder and no gap. The caller has refused the gaps that nothing fills. */
    public static PayoffGrid complete(
            PayoffGrid given, OptionalDouble drawByUnit, Row location, TableHints hints, ReadingLog log) {
        Optional<Shortfall> shortfall = hints.isLiteral() ? Optional.empty() : Shortfall.of(given, drawByUnit, hints);
        PayoffGrid rates =
                shortfall.map(found -> found.resolve(location, hints, log)).orElse(given);
        PayoffGrid grid =
                Placeholders.withoutZeroTriangle(Placeholders.replace(rates, drawByUnit, location, hints, log), hints);
        return withoutGaps(
                grid,
                () -> shortfall.isPresent() && hints.is("missing", "draw")
                        ? shortfall.get().whole() / 2
                        : draw(grid, drawByUnit, location, hints),
                log);
    }

    /** The same with the numbers as they stand. The payoff of an even match is asked for only if there is a gap. */
    public static PayoffGrid withoutGaps(PayoffGrid grid, DoubleSupplier even, ReadingLog log) {
        if (!grid.hasGaps()) {
            return grid;
        }
        double draw = even.getAsDouble();
        log(grid, draw, draw, log);
        return fill(grid, draw, draw);
    }
}
