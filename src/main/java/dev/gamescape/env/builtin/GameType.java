package dev.gamescape.env.builtin;

import dev.gamescape.game.Arguments;
import dev.gamescape.game.Parameter;
import java.util.List;
import java.util.function.Function;

/**
 * A built-in game before its parameters are chosen. Each game declares its own, and {@link Games} lists them.
 *
 * @param summary one line for {@code gamescape games}
 * @param defaults the game's tuned settings, or {@code GeneralDefaults::of} for those that a user's game would get
 */
public record GameType(
        String name,
        String summary,
        List<Parameter> parameters,
        Function<Arguments, LoadedGame> factory,
        Function<LoadedGame, Defaults> defaults) {}
