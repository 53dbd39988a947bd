package dev.gamescape.tables.longform;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Shell;
import dev.gamescape.base.Spelling;
import dev.gamescape.base.Text;
import dev.gamescape.tables.NamedTable;
import dev.gamescape.tables.Names;
import dev.gamescape.tables.NumberParser;
import dev.gamescape.tables.ReadingLog;
import dev.gamescape.tables.Row;
import dev.gamescape.tables.ScoreLine;
import dev.gamescape.tables.TableHints;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Which column of a table in long form has which role: by {@code table.columns}, else by the header, else by what the
 * cells hold.
 *
 * @param body the rows below the header, if there is one
 * @param assigned the roles that the user gave
 * @param literal whether {@link TableHints#isLiteral}
 */
public record ColumnRoles(
        Row top,
        List<Row> body,
        List<Column> all,
        Map<ColumnRole, Column> roles,
        Set<ColumnRole> assigned,
        boolean literal) {
    static ColumnRoles of(List<Row> rows, TableHints hints, ReadingLog log) {
        Row top = rows.get(0);
        Map<ColumnRole, String> named = hints.has("columns") ? ColumnRole.assigned(hints.get("columns")) : Map.of();
        boolean header = hasHeader(rows, named);
        List<Column> all = header ? Column.below(rows) : Column.unnamed(rows);
        List<Row> body = header
                ? rows.stream()
                        .skip(1)
                        .filter(row -> !row.packed().equals(top.packed()))
                        .toList()
                : rows;
        if (body.isEmpty()) {
            throw top.problem("the table has a header and no results");
        }
        ColumnRoles columns =
                new ColumnRoles(top, body, all, new EnumMap<>(ColumnRole.class), named.keySet(), hints.isLiteral());
        named.forEach((role, name) -> columns.roles.put(role, columns.find(name)));
        columns.assignNames(log);
        ColumnRoles spelt = !columns.literal
                ? new ColumnRoles(
                        top,
                        NameColumns.speltAlike(body, columns.names(), log),
                        all,
                        columns.roles,
                        columns.assigned,
                        false)
                : columns;
        new OutcomeColumns(spelt).assign();
        return spelt;
    }

    /** Whether the first row is a header that names two players and an outcome. */
    public static boolean isDecidedByHeader(List<Row> rows) {
        Row top = rows.get(0);
        if (rows.size() < 2 || !top.isWords() || top.cells().size() > 1000) {
            return false;
        }
        List<Column> columns = Column.below(rows);
        List<NameColumns.Pair> pairs = NameColumns.byHeading(columns);
        if (pairs.isEmpty() || holdsData(rows)) {
            return false;
        }
        // Strategies may be called a, b, ..., l, ..., w, so numbered names need an outcome with a whole word.
        boolean text = pairs.get(0).row().isText() && pairs.get(0).column().isText();
        return columns.stream()
                .anyMatch(column -> column.heading().role() != null
                        && (text || column.name().length() > 1));
    }

    private static boolean hasHeader(List<Row> rows, Map<ColumnRole, String> named) {
        Row top = rows.get(0);
        if (named.values().stream().anyMatch(name -> !NumberParser.isNumeric(name))) {
            return true;
        }
        // pandas heads the columns of a table without names by their numbers.
        List<String> cells =
                top.cells().stream().filter(cell -> !cell.isEmpty()).toList();
        if (rows.size() > 1
                && cells.equals(NamedTable.numbers(cells.size()))
                && !rows.get(1).cell(1).matches("[0-9]+")) {
            return true;
        }
        boolean hasResult = cells.stream()
                .skip(2)
                .anyMatch(cell -> ResultWords.isResult(cell) && Heading.of(cell).role() == null);
        return top.isWords() && !holdsData(rows) && (!hasResult || isDecidedByHeader(rows));
    }

    boolean has(ColumnRole role) {
        return roles.containsKey(role);
    }

    Column get(ColumnRole role) {
        return Objects.requireNonNull(roles.get(role));
    }

    NameColumns.Pair names() {
        return has(ColumnRole.LOSER)
                ? new NameColumns.Pair(get(ColumnRole.WINNER), get(ColumnRole.LOSER))
                : new NameColumns.Pair(get(ColumnRole.ROW), get(ColumnRole.COLUMN));
    }

    /** The names of the two strategies in a row. */
    List<String> pair(Row row) {
        return List.of(
                row.cell(names().row().index()), row.cell(names().column().index()));
    }

    /** The columns that have no role so far. */
    List<Column> unused() {
        Set<Integer> used = roles.values().stream().map(Column::index).collect(Collectors.toSet());
        return all.stream().filter(column -> !used.contains(column.index())).toList();
    }

    /** The different cells of a column. */
    Set<String> values(ColumnRole role) {
        int index = get(role).index();
        return body.stream().map(row -> row.cell(index)).collect(Collectors.toSet());
    }

    /** A refusal that offers these values of {@code table.columns}. */
    BadInputException undecided(String cause, String... settings) {
        return top.problem(cause + "; say which with "
                + Stream.of(settings)
                        .map(setting -> "--set " + Shell.quoted("table.columns=" + Text.printable(setting)))
                        .collect(Collectors.joining(" or ")));
    }

    void log(ReadingLog log) {
        roles.forEach((role, column) -> log.column(role.key(), column.name()));
        List<Column> unused = unused();
        unused.stream()
                .limit(20)
                .forEach(column -> log.ignored(column.isIndex() && column.index() == 0 ? "the index" : column.shown()));
        if (unused.size() > 20) {
            log.ignored((unused.size() - 20) + " more columns");
        }
    }

    private Column find(String name) {
        return all.stream()
                .filter(column -> column.heading().text().equals(name))
                .findFirst()
                .or(() -> all.stream()
                        .filter(column -> Names.folded(column.heading().text()).equals(Names.folded(name))
                                || name.equals(Integer.toString(column.index() + 1)))
                        .findFirst())
                .orElseThrow(() -> top.problem("table.columns: "
                        + Spelling.unknown(
                                        "column",
                                        Text.printable(name),
                                        all.stream()
                                                .map(column -> Text.printable(column.name()))
                                                .toList())
                                .getMessage()));
    }

    private void assignNames(ReadingLog log) {
        if (has(ColumnRole.LOSER) ? !has(ColumnRole.WINNER) : has(ColumnRole.ROW) != has(ColumnRole.COLUMN)) {
            throw top.problem("table.columns needs both row and column, or both winner and loser, or neither");
        }
        if (has(ColumnRole.ROW) || has(ColumnRole.LOSER)) {
            return;
        }
        NameColumns.Pair pair = findNames(log);
        boolean decided = pair.isWinnerAndLoser();
        // In "black,white,score" the score is Black's, as it would be under any other two headings.
        boolean swap = pair.row().heading().namesSide()
                && pair.row().index() > pair.column().index()
                && all.stream()
                        .skip(pair.row().index())
                        .anyMatch(column ->
                                column.isNumeric() && !column.heading().isUnrelated());
        roles.put(decided ? ColumnRole.WINNER : ColumnRole.ROW, swap ? pair.column() : pair.row());
        roles.put(decided ? ColumnRole.LOSER : ColumnRole.COLUMN, swap ? pair.row() : pair.column());
    }

    private NameColumns.Pair findNames(ReadingLog log) {
        List<NameColumns.Pair> pairs = literal ? NameColumns.find(unused()) : SideColumns.namesBeside(unused(), log);
        if (pairs.size() > 1) {
            throw undecided(
                    "more than one pair of columns may name the strategies",
                    pairs.stream()
                            .limit(3)
                            .map(pair -> "row=" + pair.row().name() + ",column="
                                    + pair.column().name())
                            .toArray(String[]::new));
        }
        if (pairs.size() == 1) {
            return pairs.get(0);
        }
        if (all.size() < 3
                || all.size() > 4
                || all.stream().limit(2).anyMatch(column -> column.heading().role() != null && column.isNumeric())) {
            throw undecided("no two columns clearly name the strategies", "row=NAME,column=NAME");
        }
        return new NameColumns.Pair(all.get(0), all.get(1));
    }

    /** Whether the first of these rows is one more result, or one more row of scores, like those below it. */
    public static boolean holdsData(List<Row> rows) {
        Row row = rows.get(0);
        if (row.filled() < 2 || rows.size() < 2) {
            return false;
        }
        List<Column> columns = Column.below(rows);
        if (columns.stream().anyMatch(ColumnRoles::isHeadedOutcome)) {
            return false;
        }
        Set<String> names = Column.names(columns);
        List<String> cells = row.cells();
        boolean named = columns.stream()
                .skip(1)
                .anyMatch(column -> column.isText() && names.contains(cells.get(column.index())));
        boolean scored = columns.stream()
                .anyMatch(column -> ScoreLine.matches(cells.get(column.index())) && column.holdsScoreLines());
        return named || (scored && row.filled() > 2);
    }

    private static boolean isHeadedOutcome(Column column) {
        return column.heading().role() != null && !ResultWords.isResult(column.name()) && column.isNumeric();
    }
}
