package dev.gamescape.game;

import dev.gamescape.base.Spelling;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** A value for every {@link Parameter} of a game. It is immutable. */
public final class Arguments {
    private final String game;
    private final Map<String, Object> values;

    private Arguments(String game, Map<String, Object> values) {
        this.game = game;
        this.values = values;
    }

    /**
     * Parses a game's name as {@code --game} does.
     *
     * @param specification such as {@code bluff} or {@code bluff(cards=5)}
     * @param parameters the game's parameters; those that the specification leaves out take their defaults
     * @return the values
     * @throws IllegalArgumentException if a parameter is unknown, repeated or out of its range
     */
    public static Arguments parse(String specification, List<Parameter> parameters) {
        String text = specification.strip();
        int open = text.indexOf('(');
        if (open >= 0 && !text.endsWith(")")) {
            throw new IllegalArgumentException(
                    "game \"" + text + "\" must end with \")\", as in blotto(coins=10,fields=3)");
        }
        Arguments arguments =
                new Arguments(open < 0 ? text : text.substring(0, open).strip(), new LinkedHashMap<>());
        for (Parameter parameter : parameters) {
            if (arguments.values.put(parameter.name(), parameter.defaultValue()) != null) {
                throw new IllegalArgumentException(
                        arguments.game + " declares the parameter \"" + parameter.name() + "\" twice");
            }
        }
        arguments.assign(open < 0 ? "" : text.substring(open + 1, text.length() - 1), parameters);
        return arguments;
    }

    private void assign(String list, List<Parameter> parameters) {
        Set<String> given = new HashSet<>();
        for (String argument : list.isBlank() ? new String[0] : list.split(",", -1)) {
            String[] parts = argument.split("=", 2);
            String key = parts[0].strip();
            if (parts.length < 2) {
                throw new IllegalArgumentException("a game parameter is written name=value, not \"" + key + "\"");
            }
            Parameter parameter = parameters.stream()
                    .filter(known -> known.name().equals(key))
                    .findFirst()
                    .orElseThrow(() ->
                            new IllegalArgumentException(Spelling.unknown(game + " parameter", key, values.keySet())
                                    .getMessage()));
            if (!given.add(key)) {
                throw new IllegalArgumentException("game parameter \"" + key + "\" is given twice");
            }
            values.put(key, parameter.parse(parts[1].strip()));
        }
    }

    /**
     * The name of the game that these values define.
     *
     * @return the name with every parameter, such as {@code blotto(coins=10,fields=3)}
     */
    public String name() {
        return values.isEmpty()
                ? game
                : values.entrySet().stream()
                        .map(entry -> entry.getKey() + "=" + entry.getValue())
                        .collect(Collectors.joining(",", game + "(", ")"));
    }

    /**
     * Reads a parameter that was declared with {@link Parameter#integer}.
     *
     * @param parameter its name
     * @return its value
     * @throws IllegalArgumentException if there is no such parameter
     */
    public int integer(String parameter) {
        return value(parameter, Integer.class, "integer");
    }

    /**
     * Reads a parameter that was declared with {@link Parameter#number}.
     *
     * @param parameter its name
     * @return its value
     * @throws IllegalArgumentException if there is no such parameter
     */
    public double number(String parameter) {
        return value(parameter, Double.class, "number");
    }

    /**
     * Reads a parameter that was declared with {@link Parameter#choice}.
     *
     * @param parameter its name
     * @return its value
     * @throws IllegalArgumentException if there is no such parameter
     */
    public String choice(String parameter) {
        return value(parameter, String.class, "choice");
    }

    private <T> T value(String parameter, Class<T> type, String kind) {
        return Optional.ofNullable(values.get(parameter))
                .filter(type::isInstance)
                .map(type::cast)
                .orElseThrow(() -> new IllegalArgumentException(
                        game + " declares no " + kind + " parameter \"" + parameter + "\""));
    }
}
