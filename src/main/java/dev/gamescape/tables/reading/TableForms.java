package dev.gamescape.tables.reading;

import dev.gamescape.base.BadInputException;
import dev.gamescape.tables.Limits;
import dev.gamescape.tables.NumberParser;
import dev.gamescape.tables.PayoffPair;
import dev.gamescape.tables.ReadingLog;
import dev.gamescape.tables.Row;
import dev.gamescape.tables.TableHints;
import dev.gamescape.tables.longform.Column;
import dev.gamescape.tables.longform.ColumnRoles;
import dev.gamescape.tables.longform.LongForm;
import dev.gamescape.tables.payoffs.ParsedTable;
import dev.gamescape.tables.payoffs.PayoffGrid;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells which form a table of cells has: one matrix, one for each player, or a result in each row. */
final class TableForms {
    private static final Pattern PAYOFF_HEADING =
            Pattern.compile("(?i).*(payoff|value|score|result|reward|return|utility|outcome|win).*");

    private TableForms() {}

    static ParsedTable read(List<Row> all, TableHints hints, ReadingLog log) {
        List<Row> written = TitleRows.strip(withCorner(all), log);
        List<Row> rows = arranged(written, hints, log);
        try {
            return ofForm(rows, hints, log);
        } catch (BadInputException e) {
            boolean moved = rows.size() > 2 && written.stream().noneMatch(row -> row.equals(rows.get(1)));
            if (moved && String.valueOf(e.getMessage()).contains(": cell ")) {
                throw new BadInputException(e.getMessage() + " (the row's name counts as cell 1)", e);
            }
            throw e;
        }
    }

    private static ParsedTable ofForm(List<Row> rows, TableHints hints, ReadingLog log) {
        boolean auto = !hints.has("form");
        if (hints.is("form", "long") || (auto && !hints.has("names") && isLong(rows, hints))) {
            return LongForm.read(rows, hints, log);
        }
        int second = auto || hints.is("form", "two-matrices") ? secondMatrix(rows, auto) : 0;
        return second == 0
                ? new MatrixForm(
                                rows,
                                hasCompoundCells(rows) ? hints.withDefault("names", namesAround(rows)) : hints,
                                log)
                        .table()
                : twoMatrices(rows.subList(0, second), rows.subList(second, rows.size()), hints, log);
    }

    /** The rows, with a matrix's names in their usual places. */
    private static List<Row> arranged(List<Row> rows, TableHints hints, ReadingLog log) {
        boolean mayBeMatrix = !hints.is("form", "long") && !hints.has("columns") && !ColumnRoles.holdsData(rows);
        return mayBeMatrix ? MatrixNames.arranged(rows, hints, log) : rows;
    }

    /** R and pandas print no heading above the index of a table in long form. */
    private static List<Row> withCorner(List<Row> rows) {
        Row top = rows.get(0);
        if (rows.size() < 2
                || rows.get(1).cells().size() != top.cells().size() + 1
                || !rows.get(1).first().matches("[0-9]+")) {
            return rows;
        }
        Row header = Row.of(
                top.source(),
                top.number(),
                Stream.concat(Stream.of(""), top.cells().stream()).toList());
        List<Row> headed =
                Stream.concat(Stream.of(header), rows.stream().skip(1)).toList();
        return ColumnRoles.isDecidedByHeader(headed) ? headed : rows;
    }

    /** A general-sum game. Both matrices have the first player's strategies as their rows. */
    static ParsedTable twoMatrices(List<Row> upper, List<Row> lower, TableHints hints, ReadingLog log) {
        log.form("two matrices");
        PayoffGrid first = new MatrixForm(arranged(TitleRows.strip(upper, log), hints, log), hints, log).oneOfTwo();
        PayoffGrid second = new MatrixForm(arranged(TitleRows.strip(lower, log), hints, log), hints, log).oneOfTwo();
        if (!first.labels().equals(second.labels())) {
            throw lower.get(0).problem("the second player's matrix must have the same rows and columns as the first's");
        }
        return ParsedTable.bimatrix(first, second, log);
    }

    private static boolean isLong(List<Row> rows, TableHints hints) {
        if (MatrixLayout.labelColumn(rows).isPresent() && !ColumnRoles.holdsData(rows)) {
            return false;
        }
        if (hints.has("columns") || ColumnRoles.isDecidedByHeader(rows)) {
            return true;
        }
        if (hasCompoundCells(rows)) {
            return false;
        }
        return beginsWithNames(rows)
                || (rows.size() > 2
                        && Column.below(rows).stream()
                                        .filter(Column::isText)
                                        .limit(2)
                                        .count()
                                == 2);
    }

    /** Whether most cells beyond the first column are records or pairs of payoffs, which would pass for names. */
    private static boolean hasCompoundCells(List<Row> rows) {
        List<Column> columns = Column.below(rows);
        return columns.size() > 1
                && MatrixLayout.labelColumn(rows).isEmpty()
                && columns.stream()
                        .skip(1)
                        .allMatch(column -> column.sample().stream().allMatch(NumberParser::isGap)
                                || (column.mostly(cell -> PayoffPair.isCompound(cell)
                                                || NumberParser.isGap(cell)
                                                || cell.contains(","))
                                        && !column.isText()))
                && columns.stream()
                        .skip(1)
                        .anyMatch(column -> column.sample().stream().anyMatch(PayoffPair::isCompound));
    }

    private static String namesAround(List<Row> rows) {
        Predicate<String> isPayoff = cell -> PayoffPair.isCompound(cell) || cell.matches(".*[0-9],[0-9].*");
        boolean header = rows.get(0).cells().stream().noneMatch(isPayoff);
        boolean namedRows = rows.stream().map(Row::first).noneMatch(isPayoff);
        return header ? (namedRows ? "both" : "columns") : namedRows ? "rows" : "none";
    }

    private static boolean hasHeader(List<Row> rows) {
        return rows.size() > 1 && rows.get(0).isWords();
    }

    /** Whether three or four columns begin with two names. Numbers alone that could be in either are refused. */
    private static boolean beginsWithNames(List<Row> rows) {
        List<String> top = rows.get(0).cells();
        if (top.size() < 3 || top.size() > 4 || top.get(0).isEmpty()) {
            return false;
        }
        List<List<String>> pairs = rows.stream()
                .skip(hasHeader(rows) ? 1 : 0)
                .limit(Limits.MAX_STRATEGIES + 1L)
                .map(row -> row.cells().stream().limit(2).toList())
                .toList();
        long named = pairs.stream()
                .filter(pair -> pair.stream().allMatch(cell -> NumberParser.isName(cell) && !NumberParser.isDash(cell)))
                .count();
        return 2 * named > pairs.size() || isNumberedGrid(rows, pairs);
    }

    private static boolean isNumberedGrid(List<Row> rows, List<List<String>> pairs) {
        if (!pairs.stream()
                .allMatch(pair -> pair.size() == 2 && pair.stream().allMatch(cell -> cell.matches("[0-9]{1,9}")))) {
            return false;
        }
        List<String> top = rows.get(0).cells();
        if (hasHeader(rows)
                && PAYOFF_HEADING.matcher(top.get(2)).matches()
                && !PAYOFF_HEADING.matcher(top.get(1)).matches()) {
            return true;
        }
        long rowCount = pairs.stream().map(pair -> pair.get(0)).distinct().count();
        long columnCount = pairs.stream().map(pair -> pair.get(1)).distinct().count();
        if (rowCount > 1
                && columnCount > 1
                && pairs.size() > top.size()
                && pairs.size() == rowCount * columnCount
                && Set.copyOf(pairs).size() == pairs.size()) {
            throw rows.get(0)
                    .problem("the first two columns may be payoffs, or may number a row and a column; "
                            + "say which with --set table.form=matrix or --set table.form=long");
        }
        return false;
    }

    /** The row at which a second matrix begins, or 0. A title above it may make it the longer half. */
    private static int secondMatrix(List<Row> rows, boolean auto) {
        int half = rows.size() / 2;
        if (half < 2) {
            return auto ? 0 : half;
        }
        Row next = rows.get(half);
        Row last = rows.get(rows.size() - 1);
        boolean namesRepeat = NumberParser.isName(last.first())
                && last.first().equals(rows.get(half - 1).first());
        boolean headerRepeats = rows.get(0).isWords()
                && rows.get(rows.size() - half).packed().equals(rows.get(0).packed());
        boolean titled = rows.size() % 2 == 1
                && next.isWords()
                && next.cells().stream().filter(NumberParser::isName).count() == 1;
        return !auto || namesRepeat || headerRepeats || titled || isSplit(rows) ? half : 0;
    }

    /** Whether the only empty row splits plain numbers into halves that are more likely two matrices than one. */
    private static boolean isSplit(List<Row> rows) {
        int half = rows.size() / 2;
        int width = rows.get(0).cells().size();
        int[] gaps = IntStream.range(1, rows.size())
                .filter(at -> rows.get(at).number() > rows.get(at - 1).number() + 1)
                .toArray();
        if (rows.size() % 2 == 1
                || rows.size() == width
                || !Arrays.equals(gaps, new int[] {half})
                || !NumberParser.isNumeric(rows.get(0).first())) {
            return false;
        }
        if (half != width) {
            throw rows.get(half)
                    .problem("the rows from here on may be more strategies, or the second player's payoffs; "
                            + "say which with --set table.form=matrix or --set table.form=two-matrices");
        }
        return true;
    }
}
