package dev.gamescape.simulation;

import dev.gamescape.game.State;
import dev.gamescape.tree.Observations;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What a policy acts on. Equal views need only one row of its network. */
final class View {
    private final int policy;
    private final float[] observation;
    private final boolean[] legal;
    private final int hash;

    View(int policy, State state, int player) {
        this.policy = policy;
        observation = state.observation(player);
        legal = state.legalActions(player);
        // The bits of 0.0f and 1.0f differ only at the top, where Arrays.hashCode would lose most of them.
        long mixed = policy;
        for (float feature : observation) {
            mixed = (Long.rotateLeft(mixed, 5) ^ Float.floatToRawIntBits(feature)) * 0x9E3779B97F4A7C15L;
        }
        hash = Long.hashCode(mixed);
    }

    /** The policy's place among those in its seat. */
    int policy() {
        return policy;
    }

    boolean isLegal(int action) {
        return legal[action];
    }

    int addTo(Observations observations) {
        return observations.add(observation, legal);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof View view
                && policy == view.policy
                && Arrays.equals(observation, view.observation)
                && Arrays.equals(legal, view.legal);
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
