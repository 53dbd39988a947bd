package dev.gamescape.nn.model;

import ai.djl.ndarray.NDArray;
import dev.gamescape.env.tree.Observations;
import dev.gamescape.nn.device.Tensors;
import java.nio.FloatBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Rows of observations on the device. From the outputs on, a tensor has a line per output and a column per row of the
 * batch: the engine is several times slower on lines as short as a game's actions.
 *
 * @param observations [rows, features], as floats or as bytes. Where observations record a history, its later features
 *     are still zero for most of an episode, so a plain dense layer gets none of those at the end that no row uses
 * @param mask [outputs, rows], added to the outputs: 0 unless an action is illegal
 * @param memory [sequences, width], for a recurrent network
 * @param counts as in {@link Sequences}
 */
public record NetworkInputs(
        NDArray observations, NDArray mask, @Nullable NDArray memory, int[] counts) {
    /** Gives a probability of exactly 0 and, unlike minus infinity, leaves p·log p and its gradient finite. */
    public static final float ILLEGAL = -1e30f;

    private static final int STEP = 16;

    public static NetworkInputs upload(
            Tensors tensors, Architecture architecture, Observations rows, Sequences sequences) {
        ActionHead head = architecture.head();
        return new NetworkInputs(
                rows.isBytes()
                        ? tensors.uploadBytes(rows::bytes, rows.rows(), rows.width())
                        : uploadFloats(tensors, architecture, rows),
                tensors.uploadMatrix(head.outputs(), rows.rows(), mask -> writeMask(head, rows, mask)),
                architecture.recurrent()
                        ? tensors.upload(sequences.memory(), sequences.counts()[0], architecture.memory())
                        : null,
                sequences.counts());
    }

    private static NDArray uploadFloats(Tensors tensors, Architecture architecture, Observations rows) {
        boolean trims =
                !architecture.normalised() && architecture.convolutions().isEmpty();
        int features = trims ? usedFeatures(rows) : rows.width();
        return tensors.uploadMatrix(rows.rows(), features, into -> {
            for (int row = 0; row < rows.rows(); row++) {
                into.put(rows.observation(row), 0, features);
            }
        });
    }

    private static void writeMask(ActionHead head, Observations observations, FloatBuffer mask) {
        int rows = observations.rows();
        int options = observations.actions();
        // A box has no mask, and a choice that is smaller than the largest has spare outputs.
        for (int at = 0; options < head.outputs() && at < head.outputs() * rows; at++) {
            mask.put(at, options == 0 ? 0 : ILLEGAL);
        }
        for (int row = 0; row < rows; row++) {
            boolean[] legal = observations.legalActions(row);
            for (int option = 0; option < options; option++) {
                mask.put(head.outputOf(option) * rows + row, ILLEGAL * (legal[option] ? 0 : 1));
            }
        }
    }

    private static int usedFeatures(Observations observations) {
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

    /** The observations as floats. Bytes are widened for one pass only. */
    NDArray features() {
        return Tensors.asFloats(observations);
    }
}
