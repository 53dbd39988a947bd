package dev.gamescape.benchmarks.games;

import dev.gamescape.game.ActionSpace;
import dev.gamescape.game.Actions;
import dev.gamescape.game.Arguments;
import dev.gamescape.game.Episode;
import dev.gamescape.game.ObservationSpace;
import dev.gamescape.game.Parameter;
import dev.gamescape.game.Parameterized;
import java.util.List;
import java.util.Optional;

/**
 * Two duellists with three lives each, for 20 turns. A player loads, shoots (one charge), shields or fires a beam
 * (three charges, and no shield stops it). A shield wears out after two uses in a row. The other's charges are hidden,
 * and only shots and beams are seen, so hoarding beats shielding, shooting beats hoarding, and shielding beats
 * shooting. More lives win.
 */
public final class Showdown extends SimultaneousGame implements Parameterized<Showdown> {
    private static final int TURNS = 20;
    private static final int LOAD = 0;
    private static final int SHOOT = 1;
    private static final int SHIELD = 2;
    private static final int BEAM = 3;

    public Showdown() {
        this("showdown(symmetric=false)", false);
    }

    private Showdown(String name, boolean symmetric) {
        super(name, symmetric);
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(symmetry());
    }

    @Override
    public Showdown with(Arguments arguments) {
        return new Showdown(arguments.name(), isSymmetric(arguments));
    }

    @Override
    public ObservationSpace observationSpace(int player) {
        return ObservationSpace.floats(8);
    }

    @Override
    public ActionSpace actionSpace(int player) {
        return ActionSpace.discrete(4);
    }

    @Override
    public Episode reset(long seed) {
        return new Duel();
    }

    private static final class Duel extends Bout {
        private final int[] lives = {3, 3};
        private final int[] charges = new int[2];
        private final int[] wear = new int[2];
        private final int[] quietTurns = new int[2];
        private final int[] spent = new int[2];
        private int turn;

        @Override
        public float[] observation(int player) {
            int other = 1 - player;
            return new float[] {
                lives[player],
                lives[other],
                charges[player],
                wear[player],
                quietTurns[player],
                quietTurns[other],
                spent[other],
                turn
            };
        }

        @Override
        public Optional<boolean[]> legalActions(int player) {
            return Optional.of(new boolean[] {true, charges[player] >= 1, wear[player] < 2, charges[player] >= 3});
        }

        @Override
        public void step(Actions actions) {
            for (int player = 0; player < 2; player++) {
                move(player, actions.choice(player), actions.choice(1 - player));
            }
            if (++turn == TURNS || Math.min(lives[0], lives[1]) <= 0) {
                end(Math.max(0, lives[0]) - Math.max(0, lives[1]));
            }
        }

        private void move(int player, int own, int other) {
            int cost = own == SHOOT ? 1 : own == BEAM ? 3 : 0;
            charges[player] += own == LOAD ? 1 : -cost;
            spent[player] += cost;
            wear[player] = own == SHIELD ? wear[player] + 1 : 0;
            quietTurns[player] = cost == 0 ? quietTurns[player] + 1 : 0;
            if (own == BEAM && other != BEAM) {
                lives[1 - player] -= 2;
            } else if (own == SHOOT && other == LOAD) {
                lives[1 - player]--;
            }
        }
    }
}
