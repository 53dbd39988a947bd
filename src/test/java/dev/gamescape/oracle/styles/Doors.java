package dev.gamescape.oracle.styles;

import dev.gamescape.base.Workers;
import dev.gamescape.env.batch.EnvironmentSource;
import dev.gamescape.game.ActionSpace;
import dev.gamescape.game.Actions;
import dev.gamescape.game.Environment;
import dev.gamescape.game.Episode;
import dev.gamescape.game.ObservationSpace;
import dev.gamescape.game.Policy;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.model.Architecture;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.psro.Mixture;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/**
 * Two players each pick a door four times, and nothing that one does affects the other. The last door costs 1 each
 * time, and so does a box's value above 0.8. A game that {@code names} its behaviour knows only the last pick.
 */
record Doors(ActionSpace actions, boolean names) implements Environment {
    static final int PICKS = 4;

    @Override
    public String name() {
        return "doors";
    }

    @Override
    public ObservationSpace observationSpace(int player) {
        return ObservationSpace.floats(PICKS);
    }

    @Override
    public ActionSpace actionSpace(int player) {
        return actions;
    }

    static float[] observationAt(int pick) {
        float[] seen = new float[PICKS];
        seen[pick % PICKS] = 1;
        return seen;
    }

    /** A network that picks about uniformly. */
    NeuralPolicy network(boolean recurrent) {
        return NeuralPolicy.random(
                new Architecture(observationSpace(0), List.of(), List.of(32), recurrent, false, actions), 1);
    }

    /** The game with one shared population, whose mixture is this network. */
    Arena arena(Policy network, Workers workers) {
        return new Arena(
                new EnvironmentSource(this, workers),
                Collections.nCopies(2, Mixture.of(network)),
                true,
                Backend.cpu(),
                workers);
    }

    @Override
    public Episode reset(long seed) {
        return new Episode() {
            private final double[] last = new double[2];
            private int picks;

            @Override
            public boolean isActing(int player) {
                return picks < PICKS;
            }

            @Override
            public float[] observation(int player) {
                return observationAt(picks);
            }

            @Override
            public void step(Actions taken) {
                Arrays.setAll(last, player -> taken.value(player, 0));
                picks++;
            }

            @Override
            public double reward(int player) {
                return last[player] >= (actions.isContinuous() ? 0.8 : actions.sizes()[0] - 1) ? -1 : 0;
            }

            @Override
            public Map<String, Double> behaviour(int player) {
                return names ? Map.of("last door", last[player]) : Map.of();
            }
        };
    }
}
