package dev.gamescape.tables.reading;

import dev.gamescape.base.Text;
import dev.gamescape.solver.Vectors;
import dev.gamescape.tables.Names;
import dev.gamescape.tables.NumberParser;
import dev.gamescape.tables.ReadingLog;
import dev.gamescape.tables.Row;
import dev.gamescape.tables.Spellings;
import dev.gamescape.tables.TableHints;
import dev.gamescape.tables.longform.Heading;
import dev.gamescape.tables.payoffs.Imputation;
import dev.gamescape.tables.payoffs.ParsedTable;
import dev.gamescape.tables.payoffs.PayoffGrid;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Payoffs in rows and columns, with or without a row of names above and a column of names beside them. */
final class MatrixForm {
    private static final Pattern UNPLAYED = Pattern.compile("(?i)\\?{1,3}|[.\\u00b7]|tbd|unplayed|not played|no data");

    private final MatrixLayout layout;
    private final TableHints hints;
    private final ReadingLog log;
    private final boolean shared;

    /** The refusal of the first cell without a number, should it turn out that nothing can fill it. */
    private @Nullable Runnable firstGap;

    MatrixForm(List<Row> rows, TableHints hints, ReadingLog log) {
        this.hints = hints;
        this.log = log;
        layout = MatrixLayout.of(rows, hints, log);
        if (hints.has("transpose")) {
            log.note("transposed");
        }
        shared = layout.rows().size() > 1 && PayoffGrid.areSameNames(layout.rows(), layout.columns());
    }

    /** The game of one matrix, whose cells hold a payoff, a pair of payoffs, a record or a count of wins. */
    ParsedTable table() {
        if (CompoundMatrix.holds(layout, hints)) {
            return new CompoundMatrix(this, layout, hints, log).table();
        }
        if (hints.is("form", "wins")) {
            return CountMatrix.ofMatrix(grid(numbers()), layout.top(), hints, log);
        }
        NumberParser numbers = numbers();
        if (!hints.has("form") && !hints.has("names")) {
            refuseStandings();
        }
        PayoffGrid grid = grid(numbers);
        requireFillable(grid);
        noteOneSidedNames();
        boolean rates = numbers.sawPercentages()
                && grid.offDiagonal().allMatch(rate -> rate >= 0 && rate <= 100)
                && grid.hasGaps();
        return ParsedTable.constantSum(
                Imputation.complete(
                        grid, rates ? OptionalDouble.of(50) : OptionalDouble.empty(), layout.top(), hints, log),
                null,
                log);
    }

    /** A table of each strategy's wins and losses names no opponents, and would be solved with its headings as such. */
    private void refuseStandings() {
        List<String> outcomes = layout.columns().stream()
                .filter(name ->
                        Heading.of(name).role() != null && !layout.rows().contains(name))
                .toList();
        boolean words =
                outcomes.stream().anyMatch(name -> name.length() > 1) || outcomes.containsAll(List.of("W", "L"));
        boolean rowsRepeat = Set.copyOf(layout.rows()).size() < layout.rows().size();
        if (words
                && layout.rows().size() > 2
                && (rowsRepeat
                        || (outcomes.size() > 1
                                && 2 * outcomes.size() >= layout.columns().size()))) {
            throw layout.top()
                    .problem(
                            Text.quoted(outcomes.get(0)) + " looks like an outcome, but no column names the opponents; "
                                    + "if the headings are strategies, add --set table.form=matrix");
        }
    }

    /** A row or column beside a square of shared names may be a statistic that is not known as one. */
    private void noteOneSidedNames() {
        boolean wide = layout.columns().size() > layout.rows().size();
        Set<String> fewer = Set.copyOf(wide ? layout.rows() : layout.columns());
        List<String> more = wide ? layout.columns() : layout.rows();
        if (layout.named() && Set.copyOf(more).containsAll(fewer)) {
            more.stream()
                    .filter(name -> !fewer.contains(name))
                    .findFirst()
                    .ifPresent(name -> log.note(Text.quoted(name) + " is taken as a strategy that only the "
                            + (wide ? "column" : "row") + " player has"));
        }
    }

    /** One player's matrix in a game of two. Its numbers are taken as they stand. */
    PayoffGrid oneOfTwo() {
        PayoffGrid grid = grid(numbers());
        requireFillable(grid);
        return Imputation.withoutGaps(
                grid, () -> Imputation.draw(grid, OptionalDouble.empty(), layout.top(), hints), log);
    }

    private NumberParser numbers() {
        return new NumberParser(layout.body(), column -> column >= layout.skipped(), hints, log);
    }

    private PayoffGrid grid(NumberParser numbers) {
        return grid(numbers::payoff);
    }

    /** Reads the number in a cell, whose column counts from 0, or refuses it. */
    interface CellReader {
        double read(Row row, int column, String cell);
    }

    /** The numbers that a reader finds in the cells, with the columns in the rows' order. */
    PayoffGrid grid(CellReader reader) {
        requireNamesForDashes();
        checkRepeatedName();
        double[][] payoffs = new double[layout.body().size()][];
        Arrays.setAll(payoffs, index -> {
            Row row = layout.body().get(index);
            List<String> cells = cellsOf(index);
            return Vectors.of(layout.columns().size(), column -> {
                int at = layout.skipped() + column;
                if (!shared || !isUnplayed(cells.get(at))) {
                    return reader.read(row, at, cells.get(at));
                }
                if (firstGap == null) {
                    firstGap = () -> reader.read(row, at, cells.get(at));
                }
                return Double.NaN;
            });
        });
        PayoffGrid grid = new PayoffGrid(payoffs, layout.rows(), layout.columns()).ordered();
        Spellings.noteKeptApart(grid.labels(), log);
        return hints.is("transpose", "true") ? grid.transposed() : grid;
    }

    private void requireFillable(PayoffGrid grid) {
        if (firstGap == null) {
            return;
        }
        Imputation.firstUnplayed(grid, hints).ifPresent(gap -> {
            throw layout.body().get(gap[0]).problem("the table lacks " + Imputation.describe(grid, gap));
        });
        if (!Imputation.areMeant(grid, hints)) {
            requireNoGap();
        }
    }

    void requireNoGap() {
        if (firstGap != null) {
            firstGap.run();
        }
    }

    /** Only the names can say which cell mirrors an empty one, so a table with gaps needs each of them once. */
    private void checkRepeatedName() {
        Optional<String> inRows = Names.firstRepeated(layout.rows());
        inRows.or(() -> Names.firstRepeated(layout.columns())).ifPresent(name -> {
            String twice = Text.quoted(name) + " is listed twice";
            int width = layout.skipped() + layout.columns().size();
            boolean gaps = layout.body().stream()
                    .map(Row::cells)
                    .anyMatch(cells -> cells.size() < width
                            || cells.stream().skip(layout.skipped()).anyMatch(MatrixForm::isUnplayed));
            if (gaps) {
                Row place = inRows.isPresent() && layout.skipped() > 0
                        ? layout.body().get(layout.rows().lastIndexOf(name))
                        : layout.top();
                throw place.problem(
                        twice + ", so the table's empty cells cannot be filled; merge the two, or rename one");
            }
            log.note(twice + ", and is taken as two strategies");
        });
    }

    private static boolean isUnplayed(String cell) {
        return NumberParser.isGap(cell) || UNPLAYED.matcher(cell).matches();
    }

    /** Dashes down the diagonal show that the sides were meant to be the same, so the name is the mistake. */
    private void requireNamesForDashes() {
        List<String> rows = layout.rows();
        if (!layout.named()
                || rows.size() < 2
                || rows.size() != layout.columns().size()) {
            return;
        }
        Set<String> columns = Set.copyOf(layout.columns());
        if (!IntStream.range(0, rows.size())
                .allMatch(row -> NumberParser.isGap(layout.body().get(row).cell(row + 1)))) {
            return;
        }
        for (int row = 0; row < rows.size(); row++) {
            if (!columns.contains(rows.get(row))) {
                throw layout.body()
                        .get(row)
                        .problem("no column is called " + Text.quoted(rows.get(row))
                                + "; a table with no payoffs on its diagonal needs the same names on both sides");
            }
        }
    }

    /** A row may end at the diagonal where the first row leaves its own diagonal empty, or ends there too. */
    private List<String> cellsOf(int index) {
        Row row = layout.body().get(index);
        int width = layout.skipped() + layout.columns().size();
        List<String> cells = row.cells();
        if (shared && cells.size() < width) {
            List<String> first = layout.body().get(0).cells();
            boolean lowerTriangle = layout.named() && first.size() <= 2 && cells.size() == first.size() + index;
            boolean last = layout.rows()
                    .get(index)
                    .equals(layout.columns().get(layout.columns().size() - 1));
            if (lowerTriangle || (last && cells.size() == width - 1 && first.contains(""))) {
                return Stream.concat(cells.stream(), Stream.generate(() -> ""))
                        .limit(width)
                        .toList();
            }
        }
        return row.cellsLike(layout.top(), width);
    }
}
