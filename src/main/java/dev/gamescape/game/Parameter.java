package dev.gamescape.game;

import dev.gamescape.base.Text;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The name, the range and the default of a {@link Parameterized} game's parameter. It is immutable. */
public final class Parameter {
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}_-]+");
    private static final Pattern INTEGER = Pattern.compile("0|-?[1-9][0-9]{0,9}");

    private final String name;
    private final Object defaultValue;
    private final String range;
    private final Function<String, Optional<?>> parser;

    private Parameter(String name, Object defaultValue, String range, Function<String, Optional<?>> parser) {
        this.name = word(name);
        this.range = range;
        this.parser = parser;
        this.defaultValue = parse(defaultValue.toString());
    }

    /**
     * Declares an integer, to be read with {@link Arguments#integer}.
     *
     * @param name letters, digits, {@code _} and {@code -}
     * @param defaultValue the value where the user gives none
     * @param min the smallest value allowed
     * @param max the largest value allowed
     * @return the parameter
     * @throws IllegalArgumentException if the name has other characters, or the default is out of range
     */
    public static Parameter integer(String name, int defaultValue, int min, int max) {
        return new Parameter(
                name,
                defaultValue,
                "a whole number from " + min + " to " + max,
                text -> Optional.of(text)
                        .filter(INTEGER.asMatchPredicate())
                        .map(Long::parseLong)
                        .filter(value -> value >= min && value <= max)
                        .map(Long::intValue));
    }

    /**
     * Declares a finite real number, to be read with {@link Arguments#number}.
     *
     * @param name letters, digits, {@code _} and {@code -}
     * @param defaultValue the value where the user gives none
     * @param min the smallest value allowed
     * @param max the largest value allowed
     * @return the parameter
     * @throws IllegalArgumentException if the name has other characters, or the default is out of range
     */
    public static Parameter number(String name, double defaultValue, double min, double max) {
        return new Parameter(
                name,
                defaultValue,
                "a number from " + min + " to " + max,
                text -> Optional.of(text)
                        .filter(Text.NUMBER.asMatchPredicate())
                        .map(digits -> Double.parseDouble(digits) + 0.0) // Adding zero turns -0 into 0.
                        .filter(value -> Double.isFinite(value) && value >= min && value <= max));
    }

    /**
     * Declares a choice among words, to be read with {@link Arguments#choice}.
     *
     * @param name letters, digits, {@code _} and {@code -}, as are the words
     * @param defaultValue the word where the user gives none
     * @param others the other words allowed
     * @return the parameter
     * @throws IllegalArgumentException if the name or a word has other characters
     */
    public static Parameter choice(String name, String defaultValue, String... others) {
        List<String> words = Stream.concat(Stream.of(defaultValue), Stream.of(others))
                .map(Parameter::word)
                .toList();
        return new Parameter(
                name,
                defaultValue,
                String.join(" or ", words),
                text -> Optional.of(text).filter(words::contains));
    }

    /**
     * The parameter's name.
     *
     * @return what users write before {@code =}
     */
    public String name() {
        return name;
    }

    /**
     * The value where the user gives none.
     *
     * @return an {@link Integer}, a {@link Double} or a {@link String}
     */
    public Object defaultValue() {
        return defaultValue;
    }

    /**
     * The values allowed.
     *
     * @return a phrase for messages, such as {@code a whole number from 2 to 13}
     */
    public String range() {
        return range;
    }

    Object parse(String text) {
        return parser.apply(text)
                .orElseThrow(() -> new IllegalArgumentException(
                        "game parameter \"" + name + "\" must be " + range + ", not \"" + text + "\""));
    }

    private static String word(String text) {
        if (!WORD.matcher(text).matches()) {
            throw new IllegalArgumentException(
                    "a game parameter's name and choices consist of letters, digits, _ and -, unlike \"" + text + "\"");
        }
        return text;
    }
}
