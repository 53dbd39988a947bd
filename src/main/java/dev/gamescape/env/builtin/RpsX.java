package dev.gamescape.env.builtin;

import dev.gamescape.solver.Matrix;
import dev.gamescape.solver.PayoffTable;
import dev.gamescape.tables.NamedTable;
import java.util.List;

/** Rock, paper and scissors, and a fourth strategy that beats each of them narrowly. */
final class RpsX {
    static final GameType TYPE = new GameType(
            "rps-x",
            "Rock, paper, scissors, and a strategy that narrowly beats all three",
            List.of(),
            arguments -> create());

    private RpsX() {}

    private static TableGame create() {
        Matrix payoffs =
                Matrix.of(new double[][] {{0, -1, 1, -0.4}, {1, 0, -1, -0.4}, {-1, 1, 0, -0.4}, {0.4, 0.4, 0.4, 0}});
        List<String> names = List.of("rock", "paper", "scissors", "x");
        return new TableGame("rps-x", new NamedTable(PayoffTable.zeroSum(payoffs), List.of(names, names)));
    }
}
