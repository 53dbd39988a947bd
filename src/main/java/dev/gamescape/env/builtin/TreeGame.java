package dev.gamescape.env.builtin;

import dev.gamescape.env.tree.ExplicitTreeGame;
import dev.gamescape.env.tree.GameTree;
import dev.gamescape.game.Game;
import java.util.Optional;

/** A game whose whole tree came from a file. */
public final class TreeGame implements LoadedGame {
    private final ExplicitTreeGame game;
    private final byte[] bytes;
    private final LazyTree tree;

    public TreeGame(ExplicitTreeGame game, byte[] bytes) {
        this.game = game;
        this.bytes = bytes;
        tree = new LazyTree(game);
    }

    public ExplicitTreeGame game() {
        return game;
    }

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
    public Optional<GameTree> tree() {
        return tree.get();
    }

    @Override
    public Optional<byte[]> file() {
        return Optional.of(bytes);
    }
}
