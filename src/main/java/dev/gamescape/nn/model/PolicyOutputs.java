package dev.gamescape.nn.model;

import java.util.Arrays;

/**
 * What a network makes of some rows of observations, row after row.
 *
 * @param distributions the {@link ActionHead}'s
 * @param values the value head's output
 */
public record PolicyOutputs(float[] distributions, float[] values) {
    static final float[] NONE = {};

    /** With room for so many rows. */
    static PolicyOutputs of(int rows, ActionHead head) {
        return new PolicyOutputs(new float[rows * head.outputs()], new float[rows]);
    }

    /** The first so many rows of these, and then some more. The arrays may be these, and may have room to spare. */
    public PolicyOutputs with(int rows, PolicyOutputs more, int width) {
        int total = rows + more.values.length;
        PolicyOutputs all = total <= values.length
                ? this
                : new PolicyOutputs(Arrays.copyOf(distributions, 2 * total * width), Arrays.copyOf(values, 2 * total));
        System.arraycopy(more.distributions, 0, all.distributions, rows * width, more.distributions.length);
        System.arraycopy(more.values, 0, all.values, rows, more.values.length);
        return all;
    }

    /** The distributions of a discrete head: one probability per action and row, 0 where the action is illegal. */
    public float[] probabilities() {
        return distributions;
    }
}
