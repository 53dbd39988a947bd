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
import java.util.function.Function;

/**
 * One setting.
 *
 * @param key its dotted name
 * @param fallback its value where neither the user nor the game's defaults give one
 * @param reader turns text into a value, or says in a {@link BadInputException} why it is not one
 */
public record Setting<T>(String key, T fallback, Function<String, T> reader) {
    private static final int MAX_LAYERS = 8;
    private static final int MAX_UNITS = 4096;

    public static Setting<Integer> whole(String key, int fallback, int least, int most) {
        return new Setting<>(key, fallback, text -> (int) wholeNumber(key, text, least, most));
    }

    static Setting<Long> seed(String key) {
        return new Setting<>(key, 0L, text -> wholeNumber(key, text, Long.MIN_VALUE, Long.MAX_VALUE));
    }

    static Setting<Double> positive(String key, double fallback) {
        return number(key, fallback, "above 0", value -> value > 0);
    }

    static Setting<Double> notNegative(String key, double fallback) {
        return number(key, fallback, "of 0 or more", value -> value >= 0);
    }

    static Setting<Double> share(String key, double fallback) {
        return number(key, fallback, "from 0 to 1", value -> value >= 0 && value <= 1);
    }

    /** A number as text, or a word that is the fallback. */
    static Setting<String> numberOr(String key, String word) {
        Setting<Double> number = number(key, 0, "or " + word, value -> true);
        return new Setting<>(
                key,
                word,
                text -> text.equals(word) ? word : number.reader().apply(text).toString());
    }

    static Setting<Boolean> flag(String key, boolean fallback) {
        return new Setting<>(key, fallback, text -> switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on" -> true;
            case "false", "no", "off" -> false;
            default -> throw outOfRange(key, "true or false", text);
        });
    }

    /** One of some names, of which the first is the fallback. */
    static Setting<String> choice(String key, List<String> names) {
        return new Setting<>(key, names.get(0), text -> {
            if (!names.contains(text)) {
                throw Spelling.unknown(key, text, names);
            }
            return text;
        });
    }

    /** The widths of layers, as {@code [64, 64]} or {@code 64,64}. */
    static Setting<List<Integer>> widths(String key, Integer... fallback) {
        return new Setting<>(key, List.of(fallback), text -> {
            String[] widths = text.replaceAll("^\\[|]$", "").split(",", -1);
            if (widths.length > MAX_LAYERS || widths[0].isBlank()) {
                throw outOfRange(key, "a list of 1 to " + MAX_LAYERS + " widths, such as [64, 64]", text);
            }
            return Arrays.stream(widths)
                    .map(width -> (int) wholeNumber("each width in " + key, width.strip(), 1, MAX_UNITS))
                    .toList();
        });
    }

    private static Setting<Double> number(String key, double fallback, String range, DoublePredicate allowed) {
        return new Setting<>(key, fallback, text -> {
            double value = decimal(text).map(BigDecimal::doubleValue).orElse(Double.NaN);
            if (!Double.isFinite(value) || !allowed.test(value)) {
                throw outOfRange(key, "a number " + range, text);
            }
            return value;
        });
    }

    private static long wholeNumber(String key, String text, long least, long most) {
        return decimal(text)
                .filter(value -> value.stripTrailingZeros().scale() <= 0)
                .filter(value -> value.compareTo(BigDecimal.valueOf(least)) >= 0)
                .filter(value -> value.compareTo(BigDecimal.valueOf(most)) <= 0)
                .orElseThrow(() -> outOfRange(key, "a whole number from " + least + " to " + most, text))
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
