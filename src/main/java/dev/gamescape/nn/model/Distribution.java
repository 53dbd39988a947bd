package dev.gamescape.nn.model;

import ai.djl.ndarray.NDArray;

/** A policy's distributions over actions on the device, one for each row of a batch. Gradients flow through them. */
public interface Distribution {
    /** [outputs, rows], in the form that an {@link ActionHead} reads on the host. */
    NDArray parameters();

    /** Of each action that {@link ActionHead#upload} has put on the device, but for a constant. */
    NDArray logProbability(NDArray actions);

    /** Of each row, but for a constant. */
    NDArray entropy();

    /** KL(this ‖ other) of each row, but for a constant. The other is of the same head, and gets no gradient. */
    NDArray kl(Distribution other);

    /**
     * An action for each row, from {@link ActionHead#noise} as [components, rows]. The result has a line for each
     * component, and a last one with the log-probability.
     */
    NDArray sample(NDArray noise);
}
