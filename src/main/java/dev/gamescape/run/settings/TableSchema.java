package dev.gamescape.run.settings;

import dev.gamescape.env.file.TableHints;
import java.util.List;

/** The settings that decide what a payoff file leaves open. */
public final class TableSchema {
    static final Section SECTION = new Section("Tables from files");

    public static final Setting<String> FORM = SECTION.add(Setting.choice(
            "table.form", List.of(TableHints.OPEN, "matrix", "long", "two-matrices"), "The file's layout"));
    public static final Setting<String> NAMES = SECTION.add(Setting.choice(
            "table.names",
            List.of(TableHints.OPEN, "none", "rows", "columns", "both"),
            "Which of a matrix's rows and columns have names"));
    public static final Setting<String> DECIMAL = SECTION.add(
            Setting.choice("table.decimal", List.of(TableHints.OPEN, "point", "comma"), "The decimal separator"));
    public static final Setting<String> DIAGONAL = SECTION.add(Setting.numberOr(
            "table.diagonal", TableHints.OPEN, "A strategy's payoff against itself, where the file has none"));
    public static final Setting<String> SHEET =
            SECTION.add(Setting.text("table.sheet", TableHints.OPEN, text -> text, "A workbook's sheet, by name"));

    private TableSchema() {}
}
