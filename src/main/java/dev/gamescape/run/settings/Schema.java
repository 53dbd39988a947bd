package dev.gamescape.run.settings;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Spelling;
import java.util.List;

/**
 * Every setting, by section. To add one, declare it in its section's class and regenerate docs/settings.md with
 * {@code SettingsManualTest}. Stored runs need a line in {@code SettingChanges} too.
 */
public final class Schema {
    public static final List<Section> SECTIONS = List.of(
            RunSchema.SECTION,
            NetworkSchema.SECTION,
            OracleSchema.SECTION,
            SearchSchema.SECTION,
            DiversitySchema.SECTION,
            LeagueSchema.SECTION,
            BalanceSchema.SECTION,
            MetaSchema.SECTION,
            SolverSchema.SECTION,
            TableSchema.SECTION);

    private static final List<Setting<?>> ALL =
            SECTIONS.stream().flatMap(section -> section.settings().stream()).toList();

    private Schema() {}

    public static List<Setting<?>> all() {
        return ALL;
    }

    /** Whether this is the first part of dotted keys, as {@code oracle} is. */
    static boolean isPrefix(String key) {
        return !keysUnder(key).isEmpty();
    }

    static Setting<?> named(String key) {
        return ALL.stream()
                .filter(setting -> setting.key().equals(key))
                .findFirst()
                .orElseThrow(() -> unknown(key));
    }

    private static BadInputException unknown(String key) {
        if (key.startsWith("compare.")) {
            return new BadInputException("\"" + key + "\" belongs to a comparison; run this file with compare");
        }
        if (isPrefix(key)) {
            return new BadInputException(
                    "\"" + key + "\" is a section; its settings are " + String.join(", ", keysUnder(key)));
        }
        return Spelling.unknown("setting", key, ALL.stream().map(Setting::key).toList());
    }

    private static List<String> keysUnder(String prefix) {
        return ALL.stream()
                .map(Setting::key)
                .filter(key -> key.startsWith(prefix + "."))
                .toList();
    }
}
