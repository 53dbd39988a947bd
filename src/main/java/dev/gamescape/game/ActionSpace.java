package dev.gamescape.game;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A player's actions: one or more discrete choices, or a vector of numbers within bounds. The names are Gymnasium's.
 */
public final class ActionSpace {
    private final int[] sizes;
    private final float[] low;
    private final float[] high;
    private final int maskSize;

    private ActionSpace(int[] sizes, float[] low, float[] high) {
        this.sizes = sizes.clone();
        this.low = low.clone();
        this.high = high.clone();
        maskSize = Arrays.stream(sizes).reduce(0, Math::addExact);
    }

    /**
     * One choice.
     *
     * @param size the number of actions, which are numbered from 0
     * @return the space
     */
    public static ActionSpace discrete(int size) {
        return multiDiscrete(size);
    }

    /**
     * Several choices that are made at once, each by a head of its own.
     *
     * @param sizes the number of options of each
     * @return the space
     */
    public static ActionSpace multiDiscrete(int... sizes) {
        if (sizes.length == 0 || Arrays.stream(sizes).anyMatch(size -> size < 1)) {
            throw new IllegalArgumentException(
                    "each choice needs an option, and the sizes are " + Arrays.toString(sizes));
        }
        return new ActionSpace(sizes, new float[0], new float[0]);
    }

    /**
     * Several choices between 0 and 1.
     *
     * @param count the number of choices
     * @return the space
     */
    public static ActionSpace multiBinary(int count) {
        return multiDiscrete(IntStream.range(0, count).map(choice -> 2).toArray());
    }

    /**
     * Continuous actions. No action lies outside its bounds.
     *
     * @param low the lower bound of each component, which may be infinite
     * @param high the upper bound of each
     * @return the space
     */
    public static ActionSpace box(float[] low, float[] high) {
        if (low.length == 0
                || low.length != high.length
                || !IntStream.range(0, low.length).allMatch(i -> low[i] <= high[i])) {
            throw new IllegalArgumentException("a box needs low <= high in each component, and the bounds are "
                    + Arrays.toString(low) + " and " + Arrays.toString(high));
        }
        return new ActionSpace(new int[0], low, high);
    }

    /**
     * The kind of space.
     *
     * @return true for a box, and false for choices
     */
    public boolean isContinuous() {
        return sizes.length == 0;
    }

    /**
     * The length of an action.
     *
     * @return the number of choices, or of the box's dimensions
     */
    public int components() {
        return sizes.length + low.length;
    }

    /**
     * The sizes of the choices.
     *
     * @return the number of options of each; empty for a box
     */
    public int[] sizes() {
        return sizes.clone();
    }

    /**
     * The length of a {@linkplain Episode#legalActions mask}.
     *
     * @return the sum of the choices' sizes; 0 for a box
     */
    public int maskSize() {
        return maskSize;
    }

    /**
     * A box's lower bounds.
     *
     * @return one for each component; empty for choices
     */
    public float[] low() {
        return low.clone();
    }

    /**
     * A box's upper bounds.
     *
     * @return one for each component; empty for choices
     */
    public float[] high() {
        return high.clone();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ActionSpace space
                && Arrays.equals(sizes, space.sizes)
                && Arrays.equals(low, space.low)
                && Arrays.equals(high, space.high);
    }

    @Override
    public int hashCode() {
        return Arrays.deepHashCode(new Object[] {sizes, low, high});
    }

    @Override
    public String toString() {
        if (isContinuous()) {
            return "Box(" + low.length + ")";
        }
        return sizes.length == 1 ? "Discrete(" + sizes[0] + ")" : "MultiDiscrete(" + Arrays.toString(sizes) + ")";
    }
}
