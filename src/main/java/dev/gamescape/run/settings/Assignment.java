package dev.gamescape.run.settings;

import dev.gamescape.base.BadInputException;
import dev.gamescape.env.loading.GameLoader;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A value as the user wrote it.
 *
 * @param place where: a file and line, or a flag
 */
public record Assignment(String key, String text, String place) {
    /** Reads the argument of {@code --set}. */
    public static Assignment parse(String argument) {
        int equals = argument.indexOf('=');
        if (equals < 1) {
            throw new BadInputException(
                    "--set: write name=value, as in --set oracle.updates=50, not \"" + argument + "\"");
        }
        return new Assignment(argument.substring(0, equals).strip(), argument.substring(equals + 1), "--set");
    }

    /** An assignment to a known setting. */
    public static Assignment of(Setting<?> setting, Object value, String place) {
        return new Assignment(setting.key(), TextList.of(Setting.plain(value)), place);
    }

    /** An assignment for each value, by its dotted key. */
    static List<Assignment> all(Map<String, Object> values, String place) {
        return values.entrySet().stream()
                .map(entry -> new Assignment(entry.getKey(), TextList.of(entry.getValue()), place))
                .toList();
    }

    /** The one of these that decides a setting. */
    static Optional<Assignment> last(List<Assignment> assignments, Setting<?> setting) {
        return assignments.stream().filter(line -> line.sets(setting)).reduce((earlier, later) -> later);
    }

    /** If this names a user's game in Java, the same with the prefix that marks it as one, and every parameter. */
    public Assignment qualified(GameLoader games) {
        return sets(RunSchema.GAME) ? new Assignment(key, located(() -> games.qualified(text)), place) : this;
    }

    public boolean sets(Setting<?> setting) {
        return setting.key().equals(key);
    }

    /** The setting that this names, which must exist. */
    public Setting<?> setting() {
        return located(() -> Schema.named(key));
    }

    /** The value, if the setting exists and allows it. */
    public Object value() {
        return as(setting());
    }

    /** The value, read as this setting's. */
    public <T> T as(Setting<T> setting) {
        return located(() -> setting.parser().parse(key, text.strip()));
    }

    private <T> T located(Supplier<T> reading) {
        try {
            return reading.get();
        } catch (BadInputException e) {
            throw e.at(place);
        }
    }

    public BadInputException refused(String reason) {
        return new BadInputException(reason).at(place);
    }
}
