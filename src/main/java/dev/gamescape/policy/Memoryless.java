package dev.gamescape.policy;

import dev.gamescape.game.Policy;

/**
 * A policy that may be known to go by the present decision alone, so that it can be asked about states in any order.
 */
public interface Memoryless extends Policy {
    default boolean isMemoryless() {
        return true;
    }

    /** Whether it is known to give the same probabilities whenever it is asked, so that once is enough. */
    default boolean isRepeatable() {
        return false;
    }
}
