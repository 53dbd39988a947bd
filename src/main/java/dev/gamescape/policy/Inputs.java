package dev.gamescape.policy;

import ai.djl.ndarray.NDArray;
import dev.gamescape.engine.Tensors;
import dev.gamescape.tree.Observations;

/**
 * Rows of observations on the device.
 *
 * @param mask added to the logits: 0 for a legal action
 */
public record Inputs(NDArray features, NDArray mask) {
    /** Gives a probability of exactly 0 and, unlike minus infinity, leaves p·log p and its gradient finite. */
    private static final float ILLEGAL = -1e30f;

    public static Inputs upload(Tensors tensors, Observations observations) {
        float[] mask = new float[observations.rows() * observations.actions()];
        for (int move = 0; move < mask.length; move++) {
            mask[move] = observations.isLegal(move) ? 0 : ILLEGAL;
        }
        return new Inputs(
                tensors.upload(observations.features(), observations.rows(), observations.width()),
                tensors.upload(mask, observations.rows(), observations.actions()));
    }
}
