package dev.gamescape.env.builtin;

import dev.gamescape.game.Arguments;
import dev.gamescape.game.Parameter;
import java.util.List;
import java.util.function.Function;

/**
 * A built-in game before its parameters are chosen. Each game declares its own, and {@link Games} lists them.
 *
 * @param summary one line for {@code gamescape games}
 */
public record GameType(
        String name, String summary, List<Parameter> parameters, Function<Arguments, LoadedGame> factory) {}
