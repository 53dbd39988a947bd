package dev.gamescape.run.migration;

import dev.gamescape.base.Text;
import java.math.BigDecimal;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** One difference between the settings of one format and the next. */
@FunctionalInterface
interface SettingChange {
    /**
     * Changes a run's settings in place.
     *
     * @param settings by dotted key. A value is a number, a list or text, so test it with {@link #is}
     * @param notices hears a line if the run will now train in another way
     */
    void apply(Map<String, Object> settings, Consumer<String> notices);

    /** A setting that has another key. */
    record Renamed(String was, String now) implements SettingChange {
        @Override
        public void apply(Map<String, Object> settings, Consumer<String> notices) {
            Object value = settings.remove(was);
            if (value != null) {
                settings.putIfAbsent(now, value);
            }
        }
    }

    /** A new setting, with the value at which it does what runs did before it. */
    record Added(String key, Object value) implements SettingChange {
        @Override
        public void apply(Map<String, Object> settings, Consumer<String> notices) {
            settings.putIfAbsent(key, value);
        }
    }

    /**
     * A setting that is gone.
     *
     * @param now what happens in its place, as a clause
     * @param harmless whether a run with these settings trains as it did
     */
    record Removed(String key, String now, Predicate<Map<String, Object>> harmless) implements SettingChange {
        /** Removed without a word at its usual value. */
        Removed(String key, Object usual, String now) {
            this(key, now, settings -> is(settings, key, usual));
        }

        /** Also without a word where another setting has one of these values, as when only other oracles read it. */
        Removed orWhere(String other, Object... values) {
            return new Removed(key, now, harmless.or(settings -> is(settings, other, values)));
        }

        @Override
        public void apply(Map<String, Object> settings, Consumer<String> notices) {
            if (settings.containsKey(key) && !harmless.test(settings)) {
                notices.accept(Text.printable(key + "=" + settings.get(key) + " is no longer a setting: " + now + "."));
            }
            settings.remove(key);
        }
    }

    /** Whether a setting has one of these values. Numbers are equal however they are written. */
    static boolean is(Map<String, Object> settings, String key, Object... values) {
        String text = String.valueOf(settings.get(key)).strip();
        return Stream.of(values)
                .anyMatch(value ->
                        (value instanceof Number && Text.NUMBER.matcher(text).matches())
                                ? new BigDecimal(text).compareTo(new BigDecimal(value.toString())) == 0
                                : text.equals(value.toString()));
    }
}
