package dev.gamescape.nn.model;

import java.io.Serializable;

/**
 * What a network makes of some rows of observations, row after row.
 *
 * @param distributions the {@link ActionHead}'s
 * @param values the value head's output; a stack on the device leaves it empty
 * @param memory the next recurrent states; empty without memory
 */
public record PolicyOutputs(float[] distributions, float[] values, float[] memory) implements Serializable {
    static final float[] NONE = {};

    public PolicyOutputs(float[] distributions, float[] values) {
        this(distributions, values, NONE);
    }

    /** The distributions of a discrete head: one probability per action and row, 0 where the action is illegal. */
    public float[] probabilities() {
        return distributions;
    }
}
