package dev.gamescape.tables.reading;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Spelling;
import dev.gamescape.base.Text;
import dev.gamescape.tables.ReadingLog;
import dev.gamescape.tables.Row;
import dev.gamescape.tables.Sheet;
import dev.gamescape.tables.TableHints;
import dev.gamescape.tables.payoffs.ParsedTable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Chooses among the tables of a file that has several: sheets, keys or Markdown tables. */
final class SheetChoice {
    private SheetChoice() {}

    /** The table in one of a file's sheets, or in two of them for the two players. Sheets of notes are passed over. */
    static ParsedTable read(String file, Map<String, Sheet> sheets, TableHints hints, ReadingLog log) {
        Map<String, Sheet> tables = new LinkedHashMap<>(sheets);
        if (!hints.has("sheet")) {
            tables.values().removeIf(Sheet::isEmpty);
            if (tables.values().stream().anyMatch(SheetChoice::holdsResults)) {
                tables.values().removeIf(sheet -> !holdsResults(sheet));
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
    private static boolean holdsResults(Sheet sheet) {
        List<Row> rows = sheet.isEmpty() ? List.of() : sheet.rows();
        return rows.stream().filter(row -> !row.isWords()).limit(2).count() == 2 || TitleRows.hasResultsInWords(rows);
    }
}
