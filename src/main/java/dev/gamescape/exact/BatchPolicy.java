package dev.gamescape.exact;

import dev.gamescape.env.tree.Observations;

/** A policy that depends on the observation alone. Several threads may call it at once. */
@FunctionalInterface
public interface BatchPolicy {
    /** The probability of each action, as [rows, actions]. The rows' arrays are reused once this returns. */
    float[] probabilities(Observations observations);
}
