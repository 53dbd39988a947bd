package dev.gamescape.tables.payoffs;

import dev.gamescape.base.BadInputException;
import dev.gamescape.tables.NumberParser;
import dev.gamescape.tables.ReadingLog;
import dev.gamescape.tables.Row;
import dev.gamescape.tables.TableHints;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Tells numbers that stand for "no match" from payoffs. Tables of win rates often have zeros on the diagonal, and taken
 * as payoffs those would make every strategy lose to itself.
 */
final class Placeholders {
    /** What the mirror cells of win rates add up to. */
    private static final double[] SCALES = {1, 10, 100};

    /** Rounded or separately measured rates miss their scale by up to this share of it. */
    private static final double NOISE = 0.06;

    private final PayoffGrid grid;
    private final double[][] cells;
    private final double[] diagonal;
    private final double[] sums;
    private final DoubleSummaryStatistics payoffs;
    private final Row location;

    private Placeholders(PayoffGrid grid, Row location) {
        this.grid = grid;
        this.location = location;
        cells = grid.cells();
        diagonal = grid.diagonal().toArray();
        sums = grid.mirrorSums(false);
        payoffs = grid.offDiagonal().summaryStatistics();
    }

    /** The grid with a draw's payoff in place of each placeholder. A grid that may be meant either way is refused. */
    static PayoffGrid replace(
            PayoffGrid grid, OptionalDouble drawByUnit, Row location, TableHints hints, ReadingLog log) {
        if (grid.rows().size() != grid.columns().size() || grid.rows().size() < 2) {
            return grid;
        }
        // The test is cheap, and spares a large zero-sum table the sorting of its cells.
        boolean negative = grid.offDiagonal().anyMatch(payoff -> payoff < 0);
        if (negative && !hints.has("diagonal")) {
            return grid;
        }
        Placeholders found = new Placeholders(grid, location);
        PayoffGrid played = found.withoutUnplayedPairs(hints);
        OptionalDouble draw = found.replacement(drawByUnit, hints);
        if (draw.isEmpty()) {
            return played;
        }
        double placeholder = found.placeholder();
        log.filled("the diagonal with " + NumberParser.shown(draw.getAsDouble()) + " in place of "
                + NumberParser.shown(placeholder)
                + (hints.has("diagonal") ? "" : ", a placeholder among win rates (table.diagonal=0 keeps it)"));
        return played.map((row, column) -> row == column && played.cells()[row][row] == placeholder
                ? draw.getAsDouble()
                : played.cells()[row][column]);
    }

    /** Win rates that fill one triangle, beside an even diagonal, leave the zeros of the other as placeholders. */
    static PayoffGrid withoutZeroTriangle(PayoffGrid grid, TableHints hints) {
        double[][] cells = grid.cells();

        if (!grid.hasSharedStrategies() || cells.length < 3 || hints.is("missing", "zero") || !holdsRates(grid)) {
            return grid;
        }

        for (PayoffGrid side : List.of(grid, grid.transposed())) {
            if (IntStream.range(0, cells.length)
                    .allMatch(row -> IntStream.range(0, row).allMatch(column -> side.cells()[row][column] == 0))) {
                PayoffGrid upper = side.map((row, column) -> column < row ? Double.NaN : side.cells()[row][column]);
                return side.cells() == cells ? upper : upper.transposed();
            }
        }
        return grid;
    }

    /** Whether the diagonal is even throughout, and the other cells are rates that are not all wins and losses. */
    private static boolean holdsRates(PayoffGrid grid) {
        double win = 2 * grid.cells()[0][0];
        return DoubleStream.of(SCALES).anyMatch(scale -> scale == win)
                && grid.diagonal().allMatch(draw -> 2 * draw == win)
                && grid.offDiagonal().allMatch(rate -> rate >= 0 && rate <= win)
                && grid.offDiagonal().anyMatch(rate -> rate > 0 && rate < win);
    }

    private double placeholder() {
        return DoubleStream.of(diagonal).anyMatch(payoff -> payoff == 0) ? 0 : diagonal[0];
    }

    /** What belongs on the diagonal, if its numbers are placeholders. */
    private OptionalDouble replacement(OptionalDouble drawByUnit, TableHints hints) {
        OptionalDouble scale = scale();
        if (!isSuspect(scale)) {
            return OptionalDouble.empty();
        }
        if (hints.has("diagonal")) {
            return hints.diagonal().getAsDouble() == placeholder() ? OptionalDouble.empty() : hints.diagonal();
        }
        if (placeholder() != 0) {
            throw ambiguous(scale.orElseThrow() / 2);
        }
        if (scale.isPresent()) {
            return OptionalDouble.of(scale.getAsDouble() / 2);
        }
        if (drawByUnit.isPresent() && grid.hasSharedStrategies()) {
            return drawByUnit.getAsDouble() == 0 ? OptionalDouble.empty() : drawByUnit;
        }
        refuseIfAmbiguous();
        return OptionalDouble.empty();
    }

    /** Whether the diagonal has one value throughout that is no draw, or has zeros among the draws. */
    private boolean isSuspect(OptionalDouble scale) {
        if (diagonal.length == 0
                || (sums.length > 0
                        && DoubleStream.of(sums).allMatch(sum -> Math.abs(sum) <= 1e-6 * payoffs.getMax()))) {
            return false;
        }
        double value = placeholder();
        if (scale.isEmpty()) {
            return DoubleStream.of(diagonal).allMatch(payoff -> payoff == 0);
        }
        double whole = scale.getAsDouble();
        return (value == 0 || value == -1 || value == whole)
                && DoubleStream.of(diagonal)
                        .allMatch(payoff -> payoff == value || (value == 0 && isNear(2 * payoff, whole)));
    }

    /** The scale of win rates to which the mirror cells add up. A pair of zeros was not played, and does not count. */
    private OptionalDouble scale() {
        double[] played = DoubleStream.of(sums).filter(sum -> sum != 0).toArray();
        if (payoffs.getMin() < 0 || payoffs.getMin() == payoffs.getMax() || 2 * played.length <= sums.length) {
            return OptionalDouble.empty();
        }
        // Any two cells add up to something, so one pair has to be exact and like a rate.
        return DoubleStream.of(SCALES)
                .filter(scale -> played.length > 1
                        ? DoubleStream.of(played).allMatch(sum -> isNear(sum, scale))
                        : scale != 10 && payoffs.getMin() > 0 && Math.abs(played[0] - scale) < 1e-6 * scale)
                .findFirst();
    }

    private static boolean isNear(double sum, double scale) {
        return Math.abs(sum - scale) <= NOISE * scale;
    }

    /** Among win rates, two mirror cells of zero are a pair that was not played. */
    private PayoffGrid withoutUnplayedPairs(TableHints hints) {
        if (!grid.hasSharedStrategies() || scale().isEmpty() || sums[0] != 0 || hints.is("missing", "zero")) {
            return grid;
        }
        double whole = scale().orElseThrow();
        if (!DoubleStream.of(diagonal).allMatch(payoff -> payoff == 0 || isNear(2 * payoff, whole))) {
            return grid;
        }
        PayoffGrid played = grid.map((row, column) ->
                row != column && cells[row][column] + cells[column][row] == 0 ? Double.NaN : cells[row][column]);
        Imputation.firstUnplayed(played, hints).ifPresent(gap -> {
            throw location.problem(
                    "among win rates, two zeros may be payoffs (--set table.missing=zero) or the lack of "
                            + Imputation.describe(played, gap));
        });
        return played;
    }

    /** Zeros among cells that could be counts of wins, or rates that leave out the draws. */
    private void refuseIfAmbiguous() {
        boolean symmetric = IntStream.range(0, cells.length)
                .allMatch(row -> IntStream.range(0, row).allMatch(column -> cells[row][column] == cells[column][row]));
        if (cells.length < 3 || symmetric) {
            return;
        }
        boolean whole = grid.offDiagonal().allMatch(payoff -> payoff == Math.rint(payoff));
        if (sums.length == 0) {
            refuseRates(whole);
        } else if (sums[0] > 0 && isNear(sums[0], sums[sums.length - 1])) {
            throw ambiguous(sums[sums.length / 2] / 2);
        } else {
            refuseCounts(whole);
            refuseRates(whole);
        }
    }

    private void refuseRates(boolean whole) {
        double scale = payoffs.getMax() <= 1 ? 1 : 100;
        double largest = sums.length == 0 ? payoffs.getMax() : sums[sums.length - 1];
        double typical = sums.length == 0 ? 2 * payoffs.getAverage() : sums[sums.length / 2];
        if (!(whole && scale == 1) && largest <= 1.2 * scale && typical >= (scale == 1 ? 0.3 : 50)) {
            throw ambiguous(scale / 2);
        }
    }

    private void refuseCounts(boolean whole) {
        boolean named = grid.hasSharedStrategies() && grid.rows().stream().allMatch(NumberParser::isName);
        if (whole && named && sums[sums.length / 2] > 0) {
            throw location.problem("the zeros on the diagonal may be payoffs (--set table.diagonal=0), or placeholders "
                    + "among win rates "
                    + "(as with --set table.diagonal=50) or among counts of the row's wins (--set "
                    + "table.form=wins)");
        }
    }

    private BadInputException ambiguous(double draw) {
        String value = NumberParser.shown(placeholder());
        return location.problem("each " + value
                + " on the diagonal may be a payoff, or a placeholder among win rates; say "
                + "which with --set table.diagonal=" + value + " or --set table.diagonal=" + NumberParser.shown(draw));
    }
}
