package dev.gamescape.env.builtin;

import dev.gamescape.env.tree.ExplicitTreeGame;
import java.util.Optional;

/** A game whose whole tree came from a file. */
public final class TreeGame extends RulesGame {
    private final ExplicitTreeGame game;
    private final byte[] bytes;

    public TreeGame(ExplicitTreeGame game, byte[] bytes) {
        super(game);
        this.game = game;
        this.bytes = bytes;
    }

    @Override
    public boolean isConstantSum() {
        return game.isConstantSum();
    }

    @Override
    public Optional<byte[]> file() {
        return Optional.of(bytes);
    }
}
