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

    /** The newest rules of reading. */
    public static final int VERSION = 3;

    public static final TableHints NONE = new TableHints(Map.of());

    public TableHints {
        given = Collections.unmodifiableMap(new LinkedHashMap<>(given));
    }

    /** The full names of the given settings whose short names pass a test. Older runs wrote out version 2 unasked. */
    public List<String> keys(Predicate<String> test) {
        return given.keySet().stream()
                .filter(key -> !(key.equals("version") && is(key, "2")))
                .filter(test)
                .map(key -> "table." + key)
                .toList();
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

    /** Whether the file is read as by release 0.1.0: columns by their position, and every number as it stands. */
    public boolean isVersion1() {
        return is("version", "1");
    }

    /** Whether the rules of version 3 apply. Each would change what some file meant to a stored run. */
    public boolean isVersion3() {
        return !isVersion1() && !is("version", "2");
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
