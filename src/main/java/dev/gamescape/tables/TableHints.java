package dev.gamescape.tables;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Predicate;

/**
 * The {@code table.*} settings, which decide what a file leaves open. docs/tables.md has their meanings.
 *
 * @param given those that are not at their defaults, by their names without {@code table.}
 */
public record TableHints(Map<String, String> given) {
    public static final String AUTO = "auto";

    public static final TableHints NONE = new TableHints(Map.of());

    public TableHints {
        given = Collections.unmodifiableMap(new LinkedHashMap<>(given));
    }

    /** The full names of the given settings whose short names pass a test. */
    public List<String> keys(Predicate<String> test) {
        return given.keySet().stream().filter(test).map(key -> "table." + key).toList();
    }

    public boolean has(String key) {
        return given.containsKey(key);
    }

    public String get(String key) {
        return given.getOrDefault(key, AUTO);
    }

    public boolean is(String key, String value) {
        return get(key).equals(value);
    }

    /** Whether names, winners and rates are taken as they are written. */
    public boolean isLiteral() {
        return is("literal", "true");
    }

    /** The payoff of a strategy against itself, if the user gave it. */
    public OptionalDouble diagonal() {
        return has("diagonal") ? OptionalDouble.of(Double.parseDouble(get("diagonal"))) : OptionalDouble.empty();
    }

    /** These hints with one more, unless the user has set it. */
    public TableHints withDefault(String key, String value) {
        Map<String, String> changed = new LinkedHashMap<>(given);
        changed.putIfAbsent(key, value);
        return new TableHints(changed);
    }

    public TableHints without(String key) {
        Map<String, String> changed = new LinkedHashMap<>(given);
        changed.remove(key);
        return new TableHints(changed);
    }
}
