package dev.gamescape.benchmarks.games;

import dev.gamescape.game.Policy;
import dev.gamescape.solver.Vectors;

/**
 * A script for {@link Skirmish}: it buys workers up to a number, then the counter to what it has seen, and attacks or
 * raids from a turn on.
 *
 * @param unit what it builds before it has seen an army: 0 for spears, 1 for archers, 2 for cavalry
 * @param stance 1 to attack, 2 to raid
 */
public record BuildOrder(int workers, int attackFrom, int unit, int stance) implements Policy {
    /** The rush. */
    public BuildOrder() {
        this(2, 0, 2, 1);
    }

    @Override
    public String name() {
        return toString();
    }

    @Override
    public Actor begin(int player, int episodes) {
        return decisions -> {
            for (int row = 0; row < decisions.count(); row++) {
                float[] view = decisions.observation(row);
                int turn = Math.round(view[11] * Skirmish.TURNS);
                int most = Vectors.argMax(new double[] {view[2], view[3], view[4]});
                int counter = 2 + (view[2 + most] > 0 ? (most + 1) % 3 : unit);
                int wish = view[6] * 10 < workers - 0.01 && turn < 12 ? 1 : counter;
                decisions.choose(row, decisions.legalActions(row)[wish] ? wish : 0, turn >= attackFrom ? stance : 0);
            }
        };
    }
}
