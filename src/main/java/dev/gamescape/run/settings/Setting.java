package dev.gamescape.run.settings;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Spelling;
import dev.gamescape.base.Text;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * The declaration of a hyperparameter or other option of a run.
 *
 * @param key its dotted name
 * @param defaultValue its value where neither the user, the method, the recipe nor the game gives one
 * @param range the values that it allows, in words; empty if the description says it
 * @param description what it means, with code in backticks and no final full stop
 */
public record Setting<T>(String key, T defaultValue, String range, String description, Parser<T> parser) {
    private static final int MAX_LAYERS = 8;
    private static final int MAX_UNITS = 4096;
    private static final int[] SECONDS_PER_UNIT = {1, 60, 3600, 86_400};

    /** Turns text into a value, or throws a {@link BadInputException} that names the key as the user wrote it. */
    public interface Parser<T> {
        T parse(String key, String text);
    }

    /** A value as files hold it: a number, a boolean, a list, or text, which a choice becomes. */
    public static Object plain(Object value) {
        if (value instanceof Enum<?> choice) {
            return Spelling.of(choice);
        }
        return value instanceof NetworkFile ? value.toString() : value;
    }

    public static Setting<Integer> integer(String key, int defaultValue, int min, int max, String description) {
        String range = String.format(Locale.ROOT, "%,d to %,d", min, max);
        return new Setting<>(
                key, defaultValue, range, description, (name, text) -> (int) wholeNumber(name, text, min, max));
    }

    static Setting<Long> seed(String key, String description) {
        return new Setting<>(
                key,
                0L,
                "64-bit integer",
                description,
                (name, text) -> wholeNumber(name, text, Long.MIN_VALUE, Long.MAX_VALUE));
    }

    /** A count that may be too large for an int, with 0 as its default. */
    static Setting<Long> count(String key, String description) {
        return new Setting<>(key, 0L, "≥ 0", description, (name, text) -> wholeNumber(name, text, 0, Long.MAX_VALUE));
    }

    /** Seconds, which may be written with a unit. The default is 0. */
    static Setting<Double> duration(String key, String description) {
        return new Setting<>(key, 0.0, "seconds, or with `s`, `m`, `h` or `d`", description, (name, text) -> {
            int unit = text.isEmpty() ? -1 : "smhd".indexOf(text.charAt(text.length() - 1));
            return decimal(
                            unit < 0
                                    ? text
                                    : text.substring(0, text.length() - 1).strip())
                    .map(number -> number.doubleValue() * SECONDS_PER_UNIT[Math.max(0, unit)])
                    .filter(seconds -> Double.isFinite(seconds) && seconds >= 0)
                    .orElseThrow(() -> outOfRange(name, "a duration such as 90s, 10m or 8h", text));
        });
    }

    /** Any number of texts. The default has none. */
    static Setting<List<String>> texts(String key, String description) {
        return new Setting<>(key, List.of(), "a list", description, (name, text) -> TextList.parse(text));
    }

    static Setting<Double> positive(String key, double defaultValue, String description) {
        return new Setting<>(key, defaultValue, "> 0", description, number("above 0", value -> value > 0));
    }

    static Setting<Double> nonNegative(String key, double defaultValue, String description) {
        return new Setting<>(key, defaultValue, "≥ 0", description, number("of 0 or more", value -> value >= 0));
    }

    public static Setting<Double> fraction(String key, double defaultValue, String description) {
        return new Setting<>(
                key, defaultValue, "0 to 1", description, number("from 0 to 1", value -> value >= 0 && value <= 1));
    }

    /** A number as text, or a word that is the default. */
    static Setting<String> numberOr(String key, String word, String description) {
        Parser<Double> number = number("or " + word, value -> true);
        return new Setting<>(
                key,
                word,
                "a number or `" + word + "`",
                description,
                (name, text) ->
                        text.equals(word) ? word : number.parse(name, text).toString());
    }

    /** Text, which {@code canonical} checks and brings into the form that is stored. */
    static Setting<String> text(String key, String defaultValue, UnaryOperator<String> canonical, String description) {
        return new Setting<>(key, defaultValue, "", description, (name, text) -> canonical.apply(text));
    }

    static Setting<Boolean> flag(String key, boolean defaultValue, String description) {
        return new Setting<>(
                key, defaultValue, "true, false", description, (name, text) -> switch (text.toLowerCase(Locale.ROOT)) {
                    case "true", "yes", "on" -> true;
                    case "false", "no", "off" -> false;
                    default -> throw outOfRange(name, "true or false", text);
                });
    }

    /** One of an enum's constants, each spelt as {@link Spelling#of} does. */
    static <E extends Enum<E>> Setting<E> choice(String key, E defaultValue, String description) {
        return oneOf(key, defaultValue, List.of(defaultValue.getDeclaringClass().getEnumConstants()), description);
    }

    /** One of some names, of which the first is the default. */
    static Setting<String> choice(String key, List<String> names, String description) {
        return oneOf(key, names.get(0), names, description);
    }

    /** The same, or the name of a user's code. */
    static Setting<String> choiceOrCode(String key, List<String> names, String description) {
        Setting<String> choice = choice(key, names, description);
        return new Setting<>(
                key,
                choice.defaultValue,
                choice.range + ", `python:FILE.py:NAME`, `java:CLASS`",
                description,
                (name, text) -> {
                    if (text.contains(".py") && !isCode(text)) {
                        throw outOfRange(name, "a built-in one, python:FILE.py:NAME or java:CLASS", text);
                    }
                    return isCode(text) ? text : choice.parser.parse(name, text);
                });
    }

    static boolean isCode(String value) {
        return value.startsWith("python:") || value.startsWith("java:");
    }

    /** Any number of weights. The default has none. */
    static Setting<List<Double>> weights(String key, String description) {
        Parser<Double> weight = number("above 0", value -> value > 0);
        return new Setting<>(
                key,
                List.of(),
                "a list",
                description,
                (name, text) -> TextList.parse(text).stream()
                        .map(item -> weight.parse("each of " + name, item))
                        .toList());
    }

    private static <T> Setting<T> oneOf(String key, T defaultValue, List<T> choices, String description) {
        List<String> names =
                choices.stream().map(choice -> plain(choice).toString()).toList();
        String range = names.stream().collect(Collectors.joining("`, `", "`", "`"));
        return new Setting<>(key, defaultValue, range, description, (name, text) -> {
            if (!names.contains(text)) {
                throw Spelling.unknown(name, text, names);
            }
            return choices.get(names.indexOf(text));
        });
    }

    /** The widths of layers, as {@code [64, 64]} or {@code 64,64}. */
    static Setting<List<Integer>> widths(String key, List<Integer> defaultValue, String description) {
        String range = "up to " + MAX_LAYERS + " widths";
        return new Setting<>(key, defaultValue, range, description, (name, text) -> {
            if (text.equals("[]")) {
                return List.of();
            }
            String[] widths = text.replaceAll("^\\[|]$", "").split(",", -1);
            if (widths.length > MAX_LAYERS || widths[0].isBlank()) {
                throw outOfRange(name, "a list of " + range + ", such as [64, 64]", text);
            }
            return Arrays.stream(widths)
                    .map(width -> (int) wholeNumber("each width in " + name, width.strip(), 1, MAX_UNITS))
                    .toList();
        });
    }

    private static Parser<Double> number(String range, DoublePredicate allowed) {
        return (name, text) -> {
            double value = decimal(text).map(BigDecimal::doubleValue).orElse(Double.NaN);
            if (!Double.isFinite(value) || !allowed.test(value)) {
                throw outOfRange(name, "a number " + range, text);
            }
            return value;
        };
    }

    private static long wholeNumber(String key, String text, long min, long max) {
        return decimal(text)
                .filter(value -> value.stripTrailingZeros().scale() <= 0)
                .filter(value -> value.compareTo(BigDecimal.valueOf(min)) >= 0)
                .filter(value -> value.compareTo(BigDecimal.valueOf(max)) <= 0)
                .orElseThrow(() -> outOfRange(key, "a whole number from " + min + " to " + max, text))
                .longValueExact();
    }

    private static Optional<BigDecimal> decimal(String text) {
        String digits = text.replace("_", "");
        return digits.length() <= 64 && Text.NUMBER.matcher(digits).matches()
                ? Optional.of(new BigDecimal(digits))
                : Optional.empty();
    }

    private static BadInputException outOfRange(String key, String range, String text) {
        return new BadInputException(key + " must be " + range + ", not \"" + text + "\"");
    }
}
