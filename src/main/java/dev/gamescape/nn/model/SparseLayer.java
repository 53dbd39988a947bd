package dev.gamescape.nn.model;

import java.util.Arrays;

/**
 * A dense layer in plain Java that skips the inputs which are zero: most of a one-hot observation, and half of what
 * follows a ReLU. Each input has its weights in an array of its own, the only layout whose sums Java 17 vectorises.
 */
final class SparseLayer {
    private final float[][] weightsOf;
    private final float[] bias;

    /** The inputs that are not zero. One thread fills it anew for each layer. */
    static final class Inputs {
        final int[] indices;
        final float[] values;
        int count;

        Inputs(int capacity) {
            indices = new int[capacity];
            values = new float[capacity];
        }

        /** Takes those entries that are not zero. There is no branch, since no processor could predict it. */
        Inputs set(float[] all) {
            int kept = 0;
            for (int index = 0; index < all.length; index++) {
                indices[kept] = index;
                values[kept] = all[index];
                kept += -(Float.floatToRawIntBits(all[index]) & Integer.MAX_VALUE) >>> (Integer.SIZE - 1);
            }
            count = kept;
            return this;
        }
    }

    SparseLayer(float[] parameters, Layer layer) {
        int inputs = layer.fanIn();
        int first = layer.weight().offset();
        bias = Arrays.copyOfRange(
                parameters, layer.bias().offset(), layer.bias().end());
        weightsOf = new float[inputs][bias.length];
        for (int input = 0; input < inputs; input++) {
            float[] own = weightsOf[input];
            for (int output = 0; output < own.length; output++) {
                own[output] = parameters[first + output * inputs + input];
            }
        }
    }

    float[] apply(Inputs inputs) {
        float[] sums = bias.clone();
        int at = 0;
        for (; at + 4 <= inputs.count; at += 4) {
            addFour(inputs, at, sums);
        }
        for (; at < inputs.count; at++) {
            addOne(inputs.values[at], weightsOf[inputs.indices[at]], sums);
        }
        return sums;
    }

    /** Twice as fast as one input at a time. A fused multiply-add would crawl on a processor that lacks it. */
    private void addFour(Inputs inputs, int at, float[] sums) {
        float[] first = weightsOf[inputs.indices[at]];
        float[] second = weightsOf[inputs.indices[at + 1]];
        float[] third = weightsOf[inputs.indices[at + 2]];
        float[] fourth = weightsOf[inputs.indices[at + 3]];
        float a = inputs.values[at];
        float b = inputs.values[at + 1];
        float c = inputs.values[at + 2];
        float d = inputs.values[at + 3];
        for (int output = 0; output < sums.length; output++) {
            sums[output] += a * first[output] + b * second[output] + (c * third[output] + d * fourth[output]);
        }
    }

    private static void addOne(float input, float[] weights, float[] sums) {
        for (int output = 0; output < sums.length; output++) {
            sums[output] += input * weights[output];
        }
    }
}
