package dev.gamescape.exact;

import dev.gamescape.solver.PayoffTable;
import dev.gamescape.solver.Profile;
import dev.gamescape.solver.Vectors;

/** A game whose payoffs are linear in each player's plan: a table, or a tree in sequence form. */
public interface LinearGame {
    Treeplex space(int player);

    /** What each of the player's sequences earns against the others' plans. The player's own plan is not read. */
    double[] payoffs(int player, Profile plans);

    /** Whether there are two players and one's gain is the other's loss. */
    boolean isTwoPlayerConstantSum();

    default double value(int player, Profile plans) {
        return Vectors.dot(plans.strategy(player), payoffs(player, plans));
    }

    /** What each of the player's sequences earns against one plan of the other of two players. */
    default double[] payoffsAgainst(int player, double[] opponent) {
        return payoffs(player, Profile.of(opponent, opponent));
    }

    static LinearGame of(PayoffTable table) {
        boolean constantSum = table.grid().players() == 2 && table.isConstantSum();
        return new LinearGame() {
            @Override
            public Treeplex space(int player) {
                return Treeplex.simplex(table.grid().size(player));
            }

            @Override
            public double[] payoffs(int player, Profile plans) {
                return table.against(player, plans);
            }

            @Override
            public boolean isTwoPlayerConstantSum() {
                return constantSum;
            }
        };
    }
}
