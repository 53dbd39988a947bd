package dev.gamescape.tables.reading;

import dev.gamescape.base.Text;
import dev.gamescape.tables.Limits;
import dev.gamescape.tables.NumberParser;
import dev.gamescape.tables.PayoffPair;
import dev.gamescape.tables.ReadingLog;
import dev.gamescape.tables.ScoreLine;
import dev.gamescape.tables.TableHints;
import dev.gamescape.tables.payoffs.Outcome;
import dev.gamescape.tables.payoffs.ParsedTable;
import dev.gamescape.tables.payoffs.PayoffGrid;
import dev.gamescape.tables.payoffs.WinLossRecords;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A matrix with more than one number in a cell: a record such as {@code 7-3}, or two payoffs such as {@code (3, 0)}.
 */
final class CompoundMatrix {
    private final MatrixForm form;
    private final MatrixLayout layout;
    private final TableHints hints;
    private final ReadingLog log;

    CompoundMatrix(MatrixForm form, MatrixLayout layout, TableHints hints, ReadingLog log) {
        this.form = form;
        this.layout = layout;
        this.hints = hints;
        this.log = log;
    }

    /** Whether the matrix has such cells. One whose commas may be decimal or may part two payoffs is refused. */
    static boolean holds(MatrixLayout layout, TableHints hints) {
        List<String> cells = sample(layout);
        if (hints.is("form", "pairs")
                || 2 * cells.stream().filter(PayoffPair::isCompound).count() > cells.size()) {
            return true;
        }
        if (cells.size() < 4 || hints.has("decimal") || !cells.stream().allMatch(PayoffPair::mayBePair)) {
            return false;
        }
        if (cells.stream().anyMatch(PayoffPair::isPair) || cells.stream().allMatch(cell -> cell.startsWith("("))) {
            return true;
        }

        if (cells.stream().allMatch(cell -> cell.matches("-?[0-9]{1,2},[0-9]{1,2}")) && mayBePairs(cells)) {
            throw layout.body()
                    .get(0)
                    .problem("the comma in " + Text.quoted(cells.get(0)) + " may mark decimals, or part two "
                            + "players' payoffs; say which with --set table.decimal=comma or --set table.form=pairs");
        }
        return false;
    }

    /** Small whole numbers on both sides of the comma, the same for both players. */
    private static boolean mayBePairs(List<String> cells) {
        List<Set<String>> sides = IntStream.of(0, 1)
                .mapToObj(side ->
                        cells.stream().map(cell -> cell.split(",", -1)[side]).collect(Collectors.toSet()))
                .toList();
        return sides.get(0).size() > 1 && sides.get(0).equals(sides.get(1));
    }

    private static List<String> sample(MatrixLayout layout) {
        return layout.body().stream()
                .limit(20)
                .flatMap(row -> row.cells().stream().skip(layout.skipped()).limit(50))
                .filter(cell -> !NumberParser.isGap(cell))
                .toList();
    }

    ParsedTable table() {
        List<String> cells = sample(layout);
        return 2 * cells.stream().filter(ScoreLine::matches).count() > cells.size() ? records() : payoffs();
    }

    private ParsedTable payoffs() {
        log.form("matrix of pairs of payoffs");
        List<PayoffGrid> grids = IntStream.of(0, 1)
                .mapToObj(player -> form.grid((row, column, cell) -> {
                    double payoff = PayoffPair.payoff(cell, player);
                    if (!Limits.isUsablePayoff(payoff)) {
                        throw row.problem("cell " + (column + 1) + " must be two payoffs, such as (3, 0), not "
                                + Text.quoted(cell));
                    }
                    return payoff;
                }))
                .toList();
        form.requireNoGap();
        return ParsedTable.bimatrix(grids.get(0), grids.get(1), log);
    }

    private ParsedTable records() {
        log.form("matrix of wins and losses");
        List<PayoffGrid> parts = IntStream.range(0, 3)
                .mapToObj(part -> form.grid((row, column, cell) -> {
                    double[] numbers = ScoreLine.numbers(cell);
                    if (numbers.length == 0) {
                        throw row.problem(
                                "cell " + (column + 1) + " must be a record, such as 7-3, not " + Text.quoted(cell));
                    }
                    return part < numbers.length ? numbers[part] : Double.NaN;
                }))
                .toList();
        PayoffGrid names = parts.get(0);
        Map<List<String>, double[]> records = new HashMap<>();
        for (int row = 0; row < names.rows().size(); row++) {
            for (int column = 0; column < names.columns().size(); column++) {
                if (!Double.isNaN(names.cells()[row][column])) {
                    records.put(pair(names, row, column), numbers(parts, row, column));
                }
            }
        }
        boolean drawsSecond = WinLossRecords.hasDrawsSecond(records, layout.top(), hints, log);
        return CountMatrix.of(
                names,
                (row, column) -> !Double.isNaN(names.cells()[row][column])
                        ? WinLossRecords.outcome(numbers(parts, row, column), drawsSecond)
                        : Outcome.NONE,
                !hints.is("seats", "separate"),
                layout.top(),
                hints,
                log);
    }

    private static List<String> pair(PayoffGrid names, int row, int column) {
        return List.of(names.rows().get(row), names.columns().get(column));
    }

    private static double[] numbers(List<PayoffGrid> parts, int row, int column) {
        return parts.stream()
                .mapToDouble(part -> part.cells()[row][column])
                .filter(Double::isFinite)
                .toArray();
    }
}
