package dev.gamescape.nn.model;

import ai.djl.ndarray.NDArray;
import dev.gamescape.env.tree.Observations;
import dev.gamescape.nn.device.Tensors;
import java.nio.IntBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Rows of observations on the device. From the outputs on, a tensor has a line per output and a column per row of the
 * batch: the engine is several times slower on lines as short as a game's actions.
 *
 * @param observations [rows, features], as floats, or as bytes where they are pixels or all 0 or 1. Where observations
 *     record a history, its later features are still zero for most of an episode, so a plain dense layer gets none of
 *     those at the end that no row uses
 * @param mask [outputs, rows], added to the outputs: 0 unless an action is illegal
 * @param memory [sequences, width], for a recurrent network
 * @param counts as in {@link Sequences}
 */
public record NetworkInputs(
        NDArray observations, NDArray mask, @Nullable NDArray memory, int[] counts) {
    /** Gives a probability of exactly 0 and, unlike minus infinity, leaves p·log p and its gradient finite. */
    public static final float ILLEGAL = -1e30f;

    private static final int ILLEGAL_BITS = Float.floatToRawIntBits(ILLEGAL);

    /** The features that are uploaded are a multiple of this, or all. */
    private static final int STEP = 16;

    public static NetworkInputs upload(
            Tensors tensors, Architecture architecture, Observations rows, Sequences sequences) {
        NDArray memory = architecture.recurrent()
                ? tensors.upload(sequences.memory(), sequences.counts()[0], architecture.memory())
                : null;
        return upload(tensors, architecture, rows, memory, sequences.counts());
    }

    /** For a network without memory whose outputs are no actions, so that the rows' masks do not apply. */
    public static NetworkInputs unmasked(Tensors tensors, Architecture architecture, Observations rows) {
        int outputs = architecture.head().outputs();
        return new NetworkInputs(
                uploadObservations(tensors, architecture, rows),
                tensors.upload(new float[outputs], outputs, 1),
                null,
                Sequences.NONE.counts());
    }

    /** Rows that are each one step of a sequence, whose recurrent state is on the device already. */
    static NetworkInputs ofOneStep(
            Tensors tensors, Architecture architecture, Observations rows, @Nullable NDArray memory) {
        return upload(tensors, architecture, rows, memory, new int[] {rows.rows()});
    }

    private static NetworkInputs upload(
            Tensors tensors, Architecture architecture, Observations rows, @Nullable NDArray memory, int[] counts) {
        ActionHead head = architecture.head();
        return new NetworkInputs(
                uploadObservations(tensors, architecture, rows),
                tensors.uploadFloatBits(head.outputs(), rows.rows(), mask -> writeMask(head, rows, mask)),
                memory,
                counts);
    }

    private static NDArray uploadObservations(Tensors tensors, Architecture architecture, Observations rows) {
        boolean trims = !rows.isBytes() && !architecture.normalised() && architecture.beginsDense();
        int features =
                trims ? Math.min(rows.width(), STEP * (Math.max(0, rows.usedFeatures() - 1) / STEP + 1)) : rows.width();
        if (rows.isBytes() || rows.isPacked()) {
            return tensors.uploadBytes(rows.rows(), features, into -> rows.writeBytes(features, into));
        }
        return tensors.uploadMatrix(rows.rows(), features, into -> {
            for (int row = 0; row < rows.rows(); row++) {
                into.put(rows.observation(row), 0, features);
            }
        });
    }

    private static void writeMask(ActionHead head, Observations observations, IntBuffer mask) {
        int options = observations.actions();
        int[] line = new int[observations.rows()];
        // A box has no mask, and a choice that is smaller than the largest has spare outputs.
        Arrays.fill(line, options == 0 ? 0 : ILLEGAL_BITS);
        for (int output = 0; options < head.outputs() && output < head.outputs(); output++) {
            mask.put(output * line.length, line);
        }
        for (int first = 0; first < options; first += Integer.SIZE) {
            int[] legal = observations.legalBits(first);
            for (int option = first; option < Math.min(options, first + Integer.SIZE); option++) {
                maskLine(legal, option - first, line);
                mask.put(head.outputOf(option) * line.length, line);
            }
        }
    }

    /** Integer arithmetic, which the compiler vectorises. */
    private static void maskLine(int[] legal, int bit, int[] line) {
        for (int row = 0; row < line.length; row++) {
            line[row] = ((legal[row] >>> bit & 1) - 1) & ILLEGAL_BITS;
        }
    }

    /** The observations as floats. Bytes are widened for one pass only. */
    NDArray features() {
        return Tensors.asFloats(observations);
    }
}
