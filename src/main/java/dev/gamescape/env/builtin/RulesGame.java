package dev.gamescape.env.builtin;

import dev.gamescape.env.tree.GameTree;
import dev.gamescape.game.Game;
import dev.gamescape.game.State;
import dev.gamescape.solver.Matrix;
import dev.gamescape.solver.PayoffTable;
import dev.gamescape.tables.NamedTable;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A game that is given by its rules. */
public class RulesGame implements LoadedGame {
    private static final int MAX_ACTIONS_IN_A_TABLE = 2000;

    private final Game game;
    private final boolean oneMove;
    /** The tree is compiled at most once, also where the game proves too large for one. */
    private boolean treeAttempted;

    private @Nullable GameTree tree;
    private @Nullable NamedTable table;

    public RulesGame(Game game) {
        this(game, false, false);
    }

    private RulesGame(Game game, boolean oneMove, boolean tooLarge) {
        this.game = game;
        this.oneMove = oneMove;
        treeAttempted = tooLarge;
    }

    /** A zero-sum game of one simultaneous move with every action legal. If it is small, it is also a payoff table. */
    static RulesGame ofOneMove(Game game) {
        return new RulesGame(game, true, false);
    }

    /** A game that is known to fit in no tree, so that no time goes into finding that out. */
    static RulesGame withoutTree(Game game) {
        return new RulesGame(game, false, true);
    }

    @Override
    public String name() {
        return game.name();
    }

    @Override
    public boolean isSymmetric() {
        return game.isSymmetric();
    }

    @Override
    public boolean isConstantSum() {
        return game.isZeroSum();
    }

    @Override
    public Optional<Game> rules() {
        return Optional.of(game);
    }

    @Override
    public synchronized Optional<GameTree> tree() {
        if (!treeAttempted) {
            tree = GameTree.compile(game).orElse(null);
            treeAttempted = true;
        }
        return Optional.ofNullable(tree);
    }

    @Override
    public synchronized Optional<NamedTable> table() {
        if (table == null && oneMove && game.actionCount() <= MAX_ACTIONS_IN_A_TABLE) {
            table = playEveryPair();
        }
        return Optional.ofNullable(table);
    }

    private NamedTable playEveryPair() {
        Matrix payoffs = new Matrix(game.actionCount(), game.actionCount(), (first, second) -> {
            State state = game.newState();
            state.applyBoth(first, second);
            return state.payoff(0);
        });
        List<String> names = IntStream.range(0, game.actionCount())
                .mapToObj(game::actionName)
                .toList();
        return new NamedTable(PayoffTable.zeroSum(payoffs), List.of(names, names));
    }
}
