package dev.gamescape.env.builtin;

import dev.gamescape.env.tree.GameTree;
import dev.gamescape.game.Game;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A game's tree, compiled at most once. The attempt on a game that proves too large is not repeated either. */
final class LazyTree {
    private final Game game;
    private boolean attempted;
    private @Nullable GameTree tree;

    LazyTree(Game game) {
        this.game = game;
    }

    synchronized Optional<GameTree> get() {
        if (!attempted) {
            tree = GameTree.compile(game).orElse(null);
            attempted = true;
        }
        return Optional.ofNullable(tree);
    }
}
