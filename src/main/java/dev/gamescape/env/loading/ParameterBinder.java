package dev.gamescape.env.loading;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Text;
import dev.gamescape.env.builtin.GameSpecs;
import dev.gamescape.game.Arguments;
import dev.gamescape.game.Environment;
import dev.gamescape.game.Game;
import dev.gamescape.game.Parameterized;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * Gives users' games the parameters that a specification asks for.
 *
 * @param <T> the interface that the games implement
 */
record ParameterBinder<T>(Class<T> kind, Function<T, String> nameOf) {
    static final ParameterBinder<Game> GAMES = new ParameterBinder<>(Game.class, Game::name);
    static final ParameterBinder<Environment> ENVIRONMENTS =
            new ParameterBinder<>(Environment.class, Environment::name);

    /** A game as the class path provides it, with every parameter at its default. */
    T withDefaults(T game) {
        return game instanceof Parameterized<?> ? bind(game, GameSpecs.withoutParameters(nameOf.apply(game))) : game;
    }

    /** The game that a specification names: one of those known by name, or the same with other parameters. */
    Optional<T> find(String specification, Map<String, Object> known) {
        if (known.containsKey(specification)) {
            return Optional.of(known.get(specification))
                    .filter(kind::isInstance)
                    .map(kind::cast);
        }
        return GameSpecs.baseName(specification)
                .flatMap(name -> known.values().stream()
                        .filter(kind::isInstance)
                        .map(kind::cast)
                        .filter(game -> writtenName(game).equals(name))
                        .findFirst())
                .map(game -> bind(game, specification));
    }

    private String writtenName(T game) {
        return game instanceof Parameterized<?> ? GameSpecs.withoutParameters(nameOf.apply(game)) : nameOf.apply(game);
    }

    private T bind(T game, String specification) {
        if (!(game instanceof Parameterized<?> factory)) {
            throw new BadInputException(nameOf.apply(game) + " takes no parameters; to give it some, implement "
                    + Parameterized.class.getName());
        }
        try {
            Arguments arguments = GameSpecs.arguments(specification, factory.parameters());
            Object bound = factory.with(arguments);
            if (!kind.isInstance(bound) || !arguments.name().equals(nameOf.apply(kind.cast(bound)))) {
                throw new BadInputException(
                        game.getClass().getName() + ".with must return an instance of " + kind.getSimpleName()
                                + " whose name is arguments.name(), here " + Text.quoted(arguments.name()));
            }
            return kind.cast(bound);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(specification + ": " + e.getMessage(), e);
        }
    }
}
