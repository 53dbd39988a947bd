package dev.gamescape.env.builtin;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Spelling;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** A built-in game before its parameters are chosen. */
public record GameType(
        String name, String summary, List<Parameter> parameters, Function<Arguments, LoadedGame> factory) {
    /**
     * Something that shapes a game.
     *
     * @param values the values that it takes, in words
     */
    public record Parameter(
            String name,
            @JsonProperty("default") Object fallback,
            String values,
            @JsonIgnore Predicate<String> allows) {
        static Parameter whole(String name, int fallback, int least, int most) {
            return new Parameter(
                    name,
                    fallback,
                    "a whole number from " + least + " to " + most,
                    text -> text.matches("0|[1-9][0-9]{0,8}")
                            && Integer.parseInt(text) >= least
                            && Integer.parseInt(text) <= most);
        }

        static Parameter either(String name, String fallback, String other) {
            return new Parameter(name, fallback, fallback + " or " + other, List.of(fallback, other)::contains);
        }
    }

    /** A value for every parameter of a type, in their order. */
    public record Arguments(String type, Map<String, String> values) {
        String text(String parameter) {
            return requireNonNull(values.get(parameter));
        }

        int whole(String parameter) {
            return Integer.parseInt(text(parameter));
        }

        /** The game's name with all its parameters. */
        String name() {
            return values.isEmpty()
                    ? type
                    : values.keySet().stream()
                            .map(key -> key + "=" + text(key))
                            .collect(Collectors.joining(",", type + "(", ")"));
        }
    }

    /** Reads arguments such as {@code coins=10,fields=3}. Parameters left out take their defaults. */
    Arguments parse(String arguments) {
        Map<String, String> values = new LinkedHashMap<>();
        parameters.forEach(
                parameter -> values.put(parameter.name(), parameter.fallback().toString()));
        Set<String> given = new HashSet<>();
        for (String argument : arguments.isBlank() ? new String[0] : arguments.split(",", -1)) {
            String[] parts = argument.split("=", 2);
            String key = parts[0].strip();
            if (parts.length < 2) {
                throw new BadInputException("a game parameter is written name=value, not \"" + key + "\"");
            }
            Parameter parameter = parameters.stream()
                    .filter(known -> known.name().equals(key))
                    .findFirst()
                    .orElseThrow(() -> Spelling.unknown(name + " parameter", key, values.keySet()));
            String value = parts[1].strip();
            if (!given.add(key)) {
                throw new BadInputException("game parameter \"" + key + "\" is given twice");
            }
            if (!parameter.allows().test(value)) {
                throw new BadInputException(
                        "game parameter \"" + key + "\" must be " + parameter.values() + ", not \"" + value + "\"");
            }
            values.put(key, value);
        }
        return new Arguments(name, values);
    }
}
