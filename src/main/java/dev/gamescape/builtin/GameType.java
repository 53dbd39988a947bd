package dev.gamescape.builtin;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Spelling;
import dev.gamescape.game.Game;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/**
 * A built-in game before its parameters are chosen.
 *
 * @param factory makes the game from one value per parameter, in their order
 */
public record GameType(String name, String summary, List<Parameter> parameters, Function<int[], Game> factory) {
    /** A whole number that shapes a game. */
    public record Parameter(
            String name, @JsonProperty("default") int fallback, int least, int most) {
        int parse(String text) {
            if (text.matches("[0-9]{1,9}") && Integer.parseInt(text) >= least && Integer.parseInt(text) <= most) {
                return Integer.parseInt(text);
            }
            throw new BadInputException("game parameter \"" + name + "\" must be a whole number from " + least + " to "
                    + most + ", not \"" + text + "\"");
        }
    }

    /** The game with these arguments, as in {@code coins=10,fields=3}. Parameters left out take their defaults. */
    public Game create(String arguments) {
        List<String> names = parameters.stream().map(Parameter::name).toList();
        int[] values = parameters.stream().mapToInt(Parameter::fallback).toArray();
        Set<String> given = new HashSet<>();
        for (String argument : arguments.isBlank() ? new String[0] : arguments.split(",", -1)) {
            String[] parts = argument.split("=", 2);
            String key = parts[0].strip();
            if (parts.length < 2) {
                throw new BadInputException("a game parameter is written name=value, not \"" + key + "\"");
            }
            int index = names.indexOf(key);
            if (index < 0) {
                throw Spelling.unknown(name + " parameter", key, names);
            }
            if (!given.add(key)) {
                throw new BadInputException("game parameter \"" + key + "\" is given twice");
            }
            values[index] = parameters.get(index).parse(parts[1].strip());
        }
        return factory.apply(values);
    }
}
