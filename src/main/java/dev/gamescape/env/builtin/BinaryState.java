package dev.gamescape.env.builtin;

import dev.gamescape.game.State;

/** A state whose features are all 0 or 1, and which lists the ones in {@link #forEachActiveFeature}. */
abstract class BinaryState implements State {
    abstract int featureCount();

    @Override
    public final float[] observation(int player) {
        float[] observation = new float[featureCount()];
        forEachActiveFeature(player, feature -> observation[feature] = 1);
        return observation;
    }
}
