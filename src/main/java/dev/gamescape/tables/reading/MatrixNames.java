package dev.gamescape.tables.reading;

import dev.gamescape.tables.Names;
import dev.gamescape.tables.NumberParser;
import dev.gamescape.tables.ReadingLog;
import dev.gamescape.tables.Row;
import dev.gamescape.tables.Spellings;
import dev.gamescape.tables.TableHints;
import dev.gamescape.tables.longform.Column;
import dev.gamescape.tables.longform.ColumnRoles;
import dev.gamescape.tables.longform.ResultWords;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Brings a matrix's names to where {@link MatrixLayout} looks for them: above and before the payoffs, spelt alike. */
final class MatrixNames {
    private MatrixNames() {}

    /** Rows that are no matrix with names stay as they are. */
    static List<Row> arranged(List<Row> rows, TableHints hints, ReadingLog log) {
        if (rows.size() < 2) {
            return rows;
        }
        List<Row> moved = namesFirst(headerFirst(rows, log), log);
        return hints.isLiteral() || (moved.equals(rows) && ColumnRoles.isDecidedByHeader(rows))
                ? moved
                : headerSpeltAsRows(moved, log);
    }

    private static List<Row> headerFirst(List<Row> rows, ReadingLog log) {
        Row last = rows.get(rows.size() - 1);
        List<Row> body = rows.subList(0, rows.size() - 1);
        if (rows.get(0).isWords()
                || !last.isWords()
                || body.size() < 2
                || last.cells().size() < body.size()) {
            return rows;
        }
        Set<String> beside = folded(body.stream()
                .map(row -> NumberParser.isName(row.first())
                        ? row.first()
                        : row.cell(row.cells().size() - 1)));
        if (beside.size() < body.size() || !folded(last.cells().stream()).containsAll(beside)) {
            return rows;
        }
        log.note("the columns' names are in the last row");
        return Stream.concat(Stream.of(last), body.stream()).toList();
    }

    private static List<Row> namesFirst(List<Row> given, ReadingLog log) {
        Row top = given.get(0);
        boolean cornerless =
                top.isWords() && given.get(1).cells().size() == top.cells().size() + 1;
        List<Row> rows = new ArrayList<>(given);
        if (cornerless) {
            rows.set(
                    0,
                    Row.of(
                            top.source(),
                            top.number(),
                            Stream.concat(top.cells().stream(), Stream.of("")).toList()));
        }
        List<Column> columns = Column.below(rows);
        Optional<Column> names = namesAfterPayoffs(columns);
        if (names.isEmpty()) {
            return given;
        }
        int at = names.get().index();
        // pandas writes its index first, under no heading.
        int from = top.first().isEmpty() && columns.get(0).isIndex() ? 1 : 0;
        if (from > 0) {
            log.ignored("the index");
        }
        log.note("the rows' names are in column " + (at + 1));
        return rows.stream()
                .map(row -> {
                    List<String> cells = new ArrayList<>(row.cellsLike(rows.get(0), columns.size()));
                    cells.add(from, cells.remove(at));
                    return Row.of(row.source(), row.number(), cells.subList(from, cells.size()));
                })
                .toList();
    }

    /** The first column of text, if it repeats the headings before it, or if it is the last and has no name twice. */
    private static Optional<Column> namesAfterPayoffs(List<Column> columns) {
        return columns.stream().filter(MatrixNames::holdsNames).findFirst().filter(names -> {
            Set<String> cells = folded(names.sample().stream());
            List<Column> before = columns.subList(0, names.index());
            long repeated = before.stream()
                    .filter(column ->
                            cells.contains(Names.folded(column.heading().text())))
                    .count();
            boolean last = names.index() == columns.size() - 1
                    && before.size() > 1
                    && cells.size() == names.sample().size()
                    && names.sample().stream()
                            .allMatch(cell -> NumberParser.isName(cell) && !ResultWords.isResult(cell))
                    && columns.stream()
                            .allMatch(column -> column.name().length() == 1
                                    || column.heading().role() == null);
            return last || (repeated >= 2 && 2 * repeated > cells.size());
        });
    }

    private static boolean holdsNames(Column column) {
        return column.isText() && !column.mostly(NumberParser::isGap);
    }

    private static List<Row> headerSpeltAsRows(List<Row> rows, ReadingLog log) {
        Row top = rows.get(0);
        List<Column> columns = Column.below(rows);
        List<Row> body = rows.subList(1, rows.size());
        int label = columns.stream()
                .filter(MatrixNames::holdsNames)
                .mapToInt(Column::index)
                .findFirst()
                .orElse(-1);
        int from = body.get(0).cells().size() > columns.size() ? 0 : label + 1;
        List<Column> payoffs = columns.subList(from, columns.size());
        if (label < 0
                || !top.isWords()
                || 2 * payoffs.stream().filter(MatrixNames::holdsNames).count() > payoffs.size()) {
            return rows;
        }
        Spellings spellings = Spellings.preferringRows(
                body.stream().map(row -> row.cell(label)).toList(), top.cells().subList(from, columns.size()));
        boolean whole =
                payoffs.stream().flatMap(column -> column.sample().stream()).noneMatch(NumberParser::isGap);
        if (spellings.isEmpty() || spellings.differOnOneSide() || (spellings.areLetters() && whole)) {
            return rows;
        }
        Map<String, String> merged = spellings.merge(log);
        return Stream.concat(Stream.of(top.withCells((at, cell) -> merged.getOrDefault(cell, cell))), body.stream())
                .toList();
    }

    private static Set<String> folded(Stream<String> names) {
        return names.map(Names::folded).collect(Collectors.toSet());
    }
}
