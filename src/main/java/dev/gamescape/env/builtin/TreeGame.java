package dev.gamescape.env.builtin;

import dev.gamescape.env.tree.ExplicitTreeGame;
import dev.gamescape.game.Game;
import java.util.Optional;

/** A game whose whole tree came from a file. */
public record TreeGame(ExplicitTreeGame game, byte[] bytes) implements LoadedGame {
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
