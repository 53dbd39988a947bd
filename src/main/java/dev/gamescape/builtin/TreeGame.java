package dev.gamescape.builtin;

import dev.gamescape.game.Game;
import dev.gamescape.tree.ListedGame;
import java.util.Optional;

/** A game whose whole tree came from a file. */
public record TreeGame(ListedGame game, byte[] bytes) implements AnyGame {
    @Override
    public String name() {
        return game.name();
    }

    @Override
    public boolean isSymmetric() {
        return false;
    }

    @Override
    public boolean isConstantSum() {
        return game.isConstantSum();
    }

    @Override
    public Optional<Game> rules() {
        return Optional.of(game);
    }

    @Override
    public Optional<byte[]> file() {
        return Optional.of(bytes);
    }
}
