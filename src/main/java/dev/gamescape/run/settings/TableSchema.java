package dev.gamescape.run.settings;

import dev.gamescape.tables.TableHints;
import dev.gamescape.tables.longform.ColumnRole;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The settings that decide what a payoff file leaves open. */
public final class TableSchema {
    private static final String AUTO = TableHints.AUTO;

    static final Section SECTION = new Section("Tables from files");

    public static final Setting<String> FORM = SECTION.add(Setting.choice(
            "table.form",
            List.of(AUTO, "matrix", "long", "two-matrices", "pairs", "wins"),
            "The file's layout. `pairs` is a matrix with two payoffs in each cell, and `wins` one "
                    + "that counts the row's wins over the column"));
    static final Setting<String> NAMES = SECTION.add(Setting.choice(
            "table.names",
            List.of(AUTO, "none", "rows", "columns", "both"),
            "Which of a matrix's rows and columns have names"));
    static final Setting<String> DECIMAL =
            SECTION.add(Setting.choice("table.decimal", List.of(AUTO, "point", "comma"), "The decimal separator"));
    static final Setting<String> DIAGONAL = SECTION.add(Setting.numberOr(
            "table.diagonal",
            AUTO,
            "A strategy's payoff against itself, for files that leave it out or hold placeholders there"));
    static final Setting<String> SHEET = SECTION.add(Setting.text(
            "table.sheet",
            AUTO,
            text -> text,
            "Which table to read from a file that holds several. Name its sheet, its key or its Markdown "
                    + "heading"));
    static final Setting<String> COLUMNS = SECTION.add(Setting.text(
            "table.columns",
            AUTO,
            ColumnRole::requireColumns,
            "The [roles](tables.md#results-in-long-form) of a long table's columns, as in "
                    + "`row=deck,column=opponent,rate=3`"));
    static final Setting<String> SEATS = SECTION.add(Setting.choice(
            "table.seats",
            List.of(AUTO, "pooled", "separate"),
            "Whether the results of A against B and of B against A are added up"));
    static final Setting<String> MISSING = SECTION.add(Setting.choice(
            "table.missing",
            List.of(AUTO, "draw", "zero"),
            "How to read gaps. `draw` takes a pair without a result as even, and counts the games that "
                    + "neither side won as draws. `zero` takes zeros among win rates as real results, even if they "
                    + "mirror each other or fill a triangle"));
    static final Setting<String> RECORD = SECTION.add(Setting.choice(
            "table.record",
            List.of(AUTO, "wins-losses-draws", "wins-draws-losses"),
            "The order in a cell such as `14-6-2`"));
    static final Setting<Boolean> TRANSPOSE = SECTION.add(Setting.flag(
            "table.transpose",
            false,
            "Whether a matrix holds the payoffs of the strategies in its columns, and not of those in its " + "rows"));
    public static final Setting<Boolean> LITERAL = SECTION.add(Setting.flag(
            "table.literal",
            false,
            "Whether names, winners and rates are taken exactly as they are written. No spellings are then "
                    + "merged, no symbol or colour stands for a player, and win rates that add up to less than 100% "
                    + "imply no draws"));

    private TableSchema() {}

    /** The settings of this section that are not at their defaults. */
    static TableHints hints(Settings settings) {
        Map<String, String> given = new LinkedHashMap<>();
        for (Setting<?> setting : SECTION.settings()) {
            if (!settings.get(setting).equals(setting.defaultValue())) {
                given.put(
                        setting.key().substring("table.".length()),
                        settings.get(setting).toString());
            }
        }
        return new TableHints(given);
    }
}
