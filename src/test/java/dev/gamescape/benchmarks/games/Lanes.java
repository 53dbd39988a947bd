package dev.gamescape.benchmarks.games;

import dev.gamescape.game.ActionSpace;
import dev.gamescape.game.Actions;
import dev.gamescape.game.Arguments;
import dev.gamescape.game.Episode;
import dev.gamescape.game.ObservationSpace;
import dev.gamescape.game.Parameter;
import dev.gamescape.game.Parameterized;
import java.util.List;

/**
 * Three lanes and three kinds of unit, each of which counts double against the next. In each of 12 turns a player adds
 * a unit to a lane, unseen, or drills, which makes their later units half as strong again. After every fourth turn the
 * lanes fight and are revealed: the stronger side scores the lane and keeps half its units. The higher score wins.
 */
public final class Lanes extends SimultaneousGame implements Parameterized<Lanes> {
    private static final int TURNS = 12;
    private static final int PLACES = 9;

    public Lanes() {
        this("lanes(symmetric=false)", false);
    }

    private Lanes(String name, boolean symmetric) {
        super(name, symmetric);
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(symmetry());
    }

    @Override
    public Lanes with(Arguments arguments) {
        return new Lanes(arguments.name(), isSymmetric(arguments));
    }

    @Override
    public ObservationSpace observationSpace(int player) {
        return ObservationSpace.floats(2 * PLACES + 3 + TURNS);
    }

    @Override
    public ActionSpace actionSpace(int player) {
        return ActionSpace.discrete(PLACES + 1);
    }

    @Override
    public Episode reset(long seed) {
        return new Campaign();
    }

    private static final class Campaign extends Bout {
        private final float[][] units = new float[2][PLACES];
        private final float[][] revealed = new float[2][PLACES];
        private final float[] strength = {1, 1};
        private final float[] revealedStrength = {1, 1};
        private int lead;
        private int turn;

        @Override
        public float[] observation(int player) {
            float[] view = new float[2 * PLACES + 3 + TURNS];
            System.arraycopy(units[player], 0, view, 0, PLACES);
            System.arraycopy(revealed[1 - player], 0, view, PLACES, PLACES);
            view[2 * PLACES] = strength[player];
            view[2 * PLACES + 1] = revealedStrength[1 - player];
            view[2 * PLACES + 2] = player == 0 ? lead : -lead;
            view[2 * PLACES + 3 + turn] = 1;
            return view;
        }

        @Override
        public void step(Actions actions) {
            for (int player = 0; player < 2; player++) {
                int place = actions.choice(player);
                if (place == PLACES) {
                    strength[player] += 0.5f;
                } else {
                    units[player][place] += strength[player];
                }
            }
            if (++turn % 4 == 0) {
                for (int lane = 0; lane < PLACES; lane += 3) {
                    fight(lane);
                }
                for (int player = 0; player < 2; player++) {
                    revealed[player] = units[player].clone();
                    revealedStrength[player] = strength[player];
                }
            }
            if (turn == TURNS) {
                end(lead);
            }
        }

        private void fight(int lane) {
            int result = (int) Math.signum(Math.rint(1e4 * (power(0, lane) - power(1, lane))));
            lead += result;
            for (int place = lane; place < lane + 3; place++) {
                units[0][place] *= result > 0 ? 0.5f : 0;
                units[1][place] *= result < 0 ? 0.5f : 0;
            }
        }

        private double power(int player, int lane) {
            float[] enemy = units[1 - player];
            double size = Math.max(1e-9, enemy[lane] + enemy[lane + 1] + enemy[lane + 2]);
            double power = 0;
            for (int kind = 0; kind < 3; kind++) {
                power += units[player][lane + kind] * (1 + enemy[lane + (kind + 1) % 3] / size);
            }
            return power;
        }
    }
}
