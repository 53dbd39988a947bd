package dev.gamescape.run.migration;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Json;
import dev.gamescape.env.builtin.GameSpecs;
import dev.gamescape.env.builtin.Games;
import dev.gamescape.run.migration.SettingChange.Removed;
import dev.gamescape.run.migration.SettingChange.Renamed;
import dev.gamescape.run.settings.Assignment;
import dev.gamescape.run.settings.ConfigFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Turns the settings that an earlier format stored into a value for each of today's. */
public final class SettingsMigration {
    /** The first line of a run's config, up to its format's number. */
    public static final String HEADER = "# A Gamescape run of format ";

    private static final Pattern FORMAT_LINE = Pattern.compile(HEADER + "(\\d{1,9})");
    private static final Fallbacks FALLBACKS = fallbacks();

    /**
     * The settings of format 4 under their stored keys, each with the value that a run had if it was older than the
     * setting. The file never changes.
     *
     * @param always the 40 that have no flag of their own, and that every run of those formats stored
     */
    record Fallbacks(Map<String, Object> always, Map<String, Object> others) {}

    /** A value from a config, which keeps its place through the changes. */
    private record Line(String text, String place) {
        @Override
        public String toString() {
            return text;
        }
    }

    private SettingsMigration() {}

    static Map<String, Object> complete(Map<String, Object> stored, int format, Consumer<String> notices) {
        Map<String, Object> settings = new LinkedHashMap<>(stored);
        if (format < 5) {
            toFormat5(settings, notices);
        }
        SettingChanges.SINCE_FORMAT_5.forEach(change -> change.apply(settings, notices));
        return settings;
    }

    private static void toFormat5(Map<String, Object> settings, Consumer<String> notices) {
        if (namesFile(settings)) {
            // A run from before table.form read every table as one matrix.
            settings.putIfAbsent("table.form", "matrix");
            settings.put("table.literal", SettingChange.is(settings, "table.version", 2));
        }
        settings.putIfAbsent("table.literal", false);
        settings.remove("table.version");
        FALLBACKS.always().forEach(settings::putIfAbsent);
        FALLBACKS.others().forEach(settings::putIfAbsent);
        SettingChanges.SINCE_FORMAT_4.forEach(change -> change.apply(settings, notices));
    }

    private static boolean namesFile(Map<String, Object> stored) {
        String game = String.valueOf(stored.get("game"));
        return stored.containsKey("game") && Games.typeOf(game).isEmpty() && !GameSpecs.isCode(game);
    }

    /** Whether a run with these settings read its table as {@link PositionalTable} does. */
    static boolean readsByPosition(Map<String, Object> stored) {
        return namesFile(stored)
                && (!stored.containsKey("table.version") || SettingChange.is(stored, "table.version", 1));
    }

    /**
     * A config as it was read.
     *
     * @param assignments those of an earlier run's config give every setting, so that no default reaches it
     * @param isOfRun whether a run wrote it
     * @param readsByPosition whether that run read its table as {@link PositionalTable} does
     */
    public record Config(List<Assignment> assignments, boolean isOfRun, boolean readsByPosition) {}

    /**
     * In formats 1 to 4 a run's config has no header. It is known, wherever it lies, by stating all that they stored.
     */
    public static Config read(Path config, Consumer<String> notices) {
        String yaml = ConfigFile.text(config);
        Map<String, Object> settings = new LinkedHashMap<>();
        ConfigFile.parse(config.toString(), yaml)
                .forEach(line -> settings.put(line.key(), new Line(line.text(), line.place())));
        Consumer<String> located = notice -> notices.accept(config + ": " + notice);
        if (settings.keySet().containsAll(FALLBACKS.always().keySet())) {
            return new Config(assignments(complete(settings, 4, located), config), true, readsByPosition(settings));
        }
        Matcher header = FORMAT_LINE.matcher(yaml);
        boolean isOfRun = header.find();
        int format = isOfRun ? Integer.parseInt(header.group(1)) : Migration.FORMAT;
        if (format < Migration.FORMAT) {
            return new Config(assignments(complete(settings, format, located), config), true, false);
        }
        refuseOlderKeys(settings, config);
        SettingChanges.SINCE_FORMAT_4.stream()
                .filter(Removed.class::isInstance)
                .forEach(change -> change.apply(settings, located));
        return new Config(assignments(settings, config), isOfRun, false);
    }

    private static void refuseOlderKeys(Map<String, Object> settings, Path config) {
        String renamed = SettingChanges.SINCE_FORMAT_4.stream()
                .filter(Renamed.class::isInstance)
                .map(Renamed.class::cast)
                .filter(change -> settings.containsKey(change.was()))
                .map(change -> change.was() + " is now " + change.now())
                .collect(Collectors.joining(", "));
        if (!renamed.isEmpty()) {
            throw new BadInputException(config + ": " + renamed);
        }
    }

    private static List<Assignment> assignments(Map<String, Object> settings, Path config) {
        return settings.entrySet().stream()
                .map(entry -> new Assignment(
                        entry.getKey(),
                        entry.getValue().toString(),
                        entry.getValue() instanceof Line line ? line.place() : config.toString()))
                .toList();
    }

    private static Fallbacks fallbacks() {
        try (InputStream file = Objects.requireNonNull(SettingsMigration.class.getResourceAsStream("fallbacks.json"))) {
            return Json.read(file.readAllBytes(), Fallbacks.class);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
