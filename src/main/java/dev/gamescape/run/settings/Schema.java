package dev.gamescape.run.settings;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Spelling;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Every setting, by section. To add one, declare it in its section's class and regenerate docs/settings.md with
 * {@code SettingsManualTest}.
 *
 * <p>A stored run that is older than a setting takes its fallback. So a new setting's fallback keeps the behaviour from
 * before it, and better values go into a game's defaults.
 */
public final class Schema {
    public static final List<Section> SECTIONS = List.of(
            RunSchema.SECTION,
            NetworkSchema.SECTION,
            OracleSchema.SECTION,
            SearchSchema.SECTION,
            DiversitySchema.SECTION,
            LeagueSchema.SECTION,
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

    /** The setting with this key, whether its standard or its former one. */
    static Optional<Setting<?>> find(String key) {
        return ALL.stream().filter(setting -> setting.isNamed(key)).findFirst();
    }

    static Setting<?> named(String key) {
        return find(key).orElseThrow(() -> unknown(key));
    }

    private static BadInputException unknown(String key) {
        if (key.startsWith("compare.")) {
            return new BadInputException("\"" + key + "\" belongs to a comparison; run this file with compare");
        }
        if (isPrefix(key)) {
            return new BadInputException(
                    "\"" + key + "\" is a section; its settings are " + String.join(", ", keysUnder(key)));
        }
        List<String> known = ALL.stream()
                .flatMap(setting -> Stream.of(setting.key(), setting.storedKey()))
                .distinct()
                .toList();
        return Spelling.unknown("setting", key, known);
    }

    private static List<String> keysUnder(String prefix) {
        return ALL.stream()
                .map(Setting::key)
                .filter(key -> key.startsWith(prefix + "."))
                .toList();
    }
}
