package dev.gamescape.builtin;

import dev.gamescape.game.Game;
import dev.gamescape.gamefile.NamedTable;
import java.util.Optional;

/** Whatever {@code --game} can name. The forms that a game has decide which oracles can play it. */
public sealed interface AnyGame permits PlayedGame, TableGame, MixtureModel {
    /** The name with all its parameters, or a file's path. */
    String name();

    /** Whether the two are one game. Tables from files are told apart by their contents. */
    default boolean isSameAs(AnyGame other) {
        return name().equals(other.name());
    }

    default int players() {
        return 2;
    }

    /** Whether the players may share a population. */
    boolean isSymmetric();

    boolean isConstantSum();

    /** The game as episodes to play, if it has any. */
    default Optional<Game> rules() {
        return Optional.empty();
    }

    /** The game as a payoff table, if it is a single simultaneous move. */
    default Optional<NamedTable> table() {
        return Optional.empty();
    }
}
