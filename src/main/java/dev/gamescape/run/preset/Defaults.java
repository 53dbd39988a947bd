package dev.gamescape.run.preset;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The settings in which a game's defaults differ from the fallbacks, by their dotted keys. It is immutable.
 *
 * @param forPpo what is added to {@code values} when the oracle is PPO
 */
public record Defaults(Map<String, Object> values, Map<String, Object> forPpo) {
    static final Defaults NONE = new Defaults(Map.of(), Map.of());

    /** These defaults with one setting added or changed. The value is written as {@code --set} takes it. */
    Defaults with(String key, Object value) {
        Map<String, Object> changed = new LinkedHashMap<>(values);
        changed.put(key, value);
        return new Defaults(Collections.unmodifiableMap(changed), forPpo);
    }

    /** These defaults with some more for the PPO oracle alone. */
    Defaults withForPpo(Map<String, Object> more) {
        Map<String, Object> changed = new LinkedHashMap<>(forPpo);
        changed.putAll(more);
        return new Defaults(values, Collections.unmodifiableMap(changed));
    }
}
