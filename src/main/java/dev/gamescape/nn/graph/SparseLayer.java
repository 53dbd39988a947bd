package dev.gamescape.nn.graph;

/**
 * A dense layer in plain Java that skips the inputs which are zero: most of a one-hot observation, and half of what
 * follows a ReLU. Each input has its weights in an array of its own, the only layout whose sums Java 17 vectorises.
 */
public final class SparseLayer {
    /** With fewer outputs, a vectorised loop ends before it has paid for its start. */
    private static final int MIN_VECTORISED = 32;

    private final float[][] weightsOf;
    private final float[] bias;

    /** The weights are [outputs, inputs], from {@code first} on. */
    public SparseLayer(float[] parameters, int first, int inputs, float[] bias) {
        this.bias = bias;
        weightsOf = new float[inputs][(bias.length + 3) / 4 * 4];
        for (int input = 0; input < inputs; input++) {
            float[] own = weightsOf[input];
            for (int output = 0; output < bias.length; output++) {
                own[output] = parameters[first + output * inputs + input];
            }
        }
    }

    public float[] apply(float[] x) {
        int[] active = new int[x.length];
        int count = listNonZero(x, active);
        float[] sums = bias.clone();
        if (sums.length < MIN_VECTORISED) {
            for (int output = 0; output < sums.length; output += 4) {
                addToFourOutputs(x, active, count, sums, output);
            }
            return sums;
        }
        int at = 0;
        for (; at + 4 <= count; at += 4) {
            addFourInputs(x, active, at, sums);
        }
        for (; at < count; at++) {
            addInput(x[active[at]], weightsOf[active[at]], sums);
        }
        return sums;
    }

    /** There is no branch, since no processor could predict it. */
    private static int listNonZero(float[] x, int[] into) {
        int count = 0;
        for (int index = 0; index < x.length; index++) {
            into[count] = index;
            count += -(Float.floatToRawIntBits(x[index]) & Integer.MAX_VALUE) >>> (Integer.SIZE - 1);
        }
        return count;
    }

    /** Twice as fast as one input at a time. A fused multiply-add would crawl on a processor that lacks it. */
    private void addFourInputs(float[] x, int[] active, int at, float[] sums) {
        float[] first = weightsOf[active[at]];
        float[] second = weightsOf[active[at + 1]];
        float[] third = weightsOf[active[at + 2]];
        float[] fourth = weightsOf[active[at + 3]];
        float a = x[active[at]];
        float b = x[active[at + 1]];
        float c = x[active[at + 2]];
        float d = x[active[at + 3]];
        for (int output = 0; output < sums.length; output++) {
            sums[output] += a * first[output] + b * second[output] + (c * third[output] + d * fourth[output]);
        }
    }

    private static void addInput(float input, float[] weights, float[] sums) {
        for (int output = 0; output < sums.length; output++) {
            sums[output] += input * weights[output];
        }
    }

    /** The sums stay in registers. The weights are padded, so the last outputs may be fewer than four. */
    private void addToFourOutputs(float[] x, int[] active, int count, float[] sums, int first) {
        float a = 0;
        float b = 0;
        float c = 0;
        float d = 0;
        for (int at = 0; at < count; at++) {
            float input = x[active[at]];
            float[] weights = weightsOf[active[at]];
            d += input * weights[first + 3];
            c += input * weights[first + 2];
            b += input * weights[first + 1];
            a += input * weights[first];
        }
        float[] four = {a, b, c, d};
        for (int output = first; output < Math.min(sums.length, first + 4); output++) {
            sums[output] += four[output - first];
        }
    }
}
