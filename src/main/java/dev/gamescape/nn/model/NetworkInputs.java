package dev.gamescape.nn.model;

import ai.djl.ndarray.NDArray;
import dev.gamescape.env.tree.Observations;
import dev.gamescape.nn.device.Tensors;
import java.util.Arrays;

/**
 * Rows of observations on the device. From the logits on, a tensor has a line per action and a column per row of the
 * batch: the engine is several times slower on lines as short as a game's actions.
 *
 * @param features [rows, columns]. Where observations record a history, its later places are still zero for most of an
 *     episode, so the columns at the end that no row uses are left out
 * @param mask [actions, rows], added to the logits: 0 for a legal action
 */
public record NetworkInputs(NDArray features, NDArray mask) {
    /** Gives a probability of exactly 0 and, unlike minus infinity, leaves p·log p and its gradient finite. */
    private static final float ILLEGAL = -1e30f;

    private static final int STEP = 16;

    public static NetworkInputs upload(Tensors tensors, Observations observations) {
        int rows = observations.rows();
        int actions = observations.actions();
        float[] mask = new float[actions * rows];
        for (int row = 0; row < rows; row++) {
            boolean[] legal = observations.legalActions(row);
            for (int action = 0; action < actions; action++) {
                mask[action * rows + row] = ILLEGAL * (legal[action] ? 0 : 1);
            }
        }
        return new NetworkInputs(
                tensors.uploadRows(observations::observation, rows, usedColumns(observations)),
                tensors.upload(mask, actions, rows));
    }

    private static int usedColumns(Observations observations) {
        int width = observations.width();
        float[] zeros = new float[width];
        int used = Math.min(width, STEP);
        for (int row = 0; row < observations.rows() && used < width; row++) {
            while (!Arrays.equals(observations.observation(row), used, width, zeros, used, width)) {
                used = Math.min(width, used + STEP);
            }
        }
        return used;
    }

    /** The part of a first layer's weights that these features meet. The inputs are its last axis. */
    NDArray met(NDArray weights) {
        int axis = weights.getShape().dimension() - 1;
        long columns = features.getShape().get(1);
        return columns == weights.getShape().get(axis)
                ? weights
                : weights.split(new long[] {columns}, axis).head();
    }
}
