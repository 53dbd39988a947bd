package dev.gamescape.env.builtin;

import dev.gamescape.game.Game;
import dev.gamescape.game.State;

/** A game whose name and sizes are fixed as it is made. It is zero-sum unless it says otherwise. */
public abstract class BuiltInGame implements Game {
    final int players;

    private final String name;
    private final int actions;
    private final int features;

    BuiltInGame(String name, int players, int actions, int features) {
        this.name = name;
        this.players = players;
        this.actions = actions;
        this.features = features;
    }

    @Override
    public final String name() {
        return name;
    }

    @Override
    public final int playerCount() {
        return players;
    }

    @Override
    public final int actionCount() {
        return actions;
    }

    @Override
    public final int observationSize() {
        return features;
    }

    @Override
    public boolean isZeroSum() {
        return true;
    }

    /** A state whose features are all 0 or 1, and which lists the ones in {@link #forEachActiveFeature}. */
    abstract class BinaryState implements State {
        @Override
        public final float[] observation(int player) {
            float[] observation = new float[features];
            forEachActiveFeature(player, feature -> observation[feature] = 1);
            return observation;
        }
    }
}
