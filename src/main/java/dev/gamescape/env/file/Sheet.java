package dev.gamescape.env.file;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Spelling;
import dev.gamescape.base.Text;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * A plain table of cells, gathered within the limits. Every format of text or of workbooks is first turned into one.
 */
final class Sheet {
    /** Room for a table in long form, or for two matrices with their names. */
    private static final long MAX_CELLS = 3L * Limits.MAX_ENTRIES;

    /** Room for two matrices with their names and titles. */
    private static final int MAX_MATRIX_ROWS = 2 * (Limits.MAX_STRATEGIES + 1 + Titles.MAX_TITLES);

    private final String source;
    private final List<Row> rows = new ArrayList<>();
    private long cellCount;
    private int matrixRows;
    private boolean hasNames;

    Sheet(String source) {
        this.source = source;
    }

    void add(long number, List<String> cells) {
        Row row = Row.of(source, number, cells);
        cellCount += cells.size();
        hasNames |= rows.size() <= Titles.MAX_TITLES
                && row.cells().stream().filter(Numerals::isName).count() > 1;
        matrixRows += row.isEmpty() || mayBeLongForm(cells) ? 0 : 1;
        if (cells.size() > Limits.MAX_STRATEGIES + 1 || cellCount > MAX_CELLS || matrixRows > MAX_MATRIX_ROWS) {
            throw row.problem("the table is beyond the limit of " + Limits.MAX_STRATEGIES + " strategies a player and "
                    + Limits.MAX_ENTRIES + " entries");
        }
        if (!row.isEmpty()) {
            rows.add(row);
        }
    }

    private boolean mayBeLongForm(List<String> cells) {
        return hasNames
                || (cells.size() >= 3
                        && cells.stream()
                                .filter(cell -> !cell.isBlank())
                                .skip(4)
                                .findAny()
                                .isEmpty());
    }

    String source() {
        return source;
    }

    boolean isEmpty() {
        return rows.isEmpty();
    }

    /** The rows that are not empty. There is at least one. */
    List<Row> rows() {
        if (rows.isEmpty()) {
            throw new BadInputException(source + ": the file holds no table");
        }
        return rows;
    }

    /** The table in one of a file's sheets, or in two of them for the two players. Sheets of notes are passed over. */
    static ParsedTable choose(String file, Map<String, Sheet> sheets, TableHints hints, ReadingLog log) {
        Map<String, Sheet> tables = new LinkedHashMap<>(sheets);
        if (!hints.has("sheet")) {
            tables.values().removeIf(Sheet::isEmpty);
            if (tables.values().stream().anyMatch(sheet -> sheet.holdsResults(hints))) {
                tables.values().removeIf(sheet -> !sheet.holdsResults(hints));
            }
        }
        if (tables.isEmpty()) {
            throw new BadInputException(file + ": the file holds no table");
        }
        List<Sheet> chosen = choose(file, "sheets", tables, hints);
        sheets.forEach((name, sheet) -> {
            if (sheets.size() > 1 && chosen.contains(sheet)) {
                log.note("from " + Text.quoted(name));
            }
        });
        return chosen.size() == 2
                ? TableForms.twoMatrices(chosen.get(0).rows(), chosen.get(1).rows(), hints, log)
                : TableForms.read(chosen.get(0).rows(), hints, log);
    }

    /** The one table, or the two, that the hints choose among a file's parts. There is at least one part. */
    static <T> List<T> choose(String file, String kind, Map<String, T> parts, TableHints hints) {
        if (hints.has("sheet")) {
            T chosen = parts.get(hints.get("sheet"));
            if (chosen == null) {
                throw Spelling.unknown(
                                "table.sheet",
                                hints.get("sheet"),
                                parts.keySet().stream().map(Text::printable).toList())
                        .at(file);
            }
            return List.of(chosen);
        }
        if (parts.size() > (hints.is("form", "two-matrices") ? 2 : 1)) {
            throw new BadInputException(file + ": the " + kind + " "
                    + parts.keySet().stream().limit(100).map(Text::quoted).collect(Collectors.joining(", "))
                    + " all hold tables; choose one with --set table.sheet=NAME"
                    + (parts.size() == 2
                            ? ", or read the two as the players' payoffs with --set table.form=two-matrices"
                            : ""));
        }
        return List.copyOf(parts.values());
    }

    /** A sheet of notes has no two rows with numbers, and no results in words either. */
    private boolean holdsResults(TableHints hints) {
        return rows.stream().filter(row -> !row.isWords()).limit(2).count() == 2
                || (!hints.isVersion1() && Titles.hasResultsInWords(rows));
    }
}
