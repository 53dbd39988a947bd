package dev.gamescape.rl.rollout;

import java.util.Arrays;

/** A growing array of floats. */
final class FloatList {
    private float[] values = {};
    private int size;

    void add(float[] more) {
        add(more, 0, more.length);
    }

    void add(float[] more, int from, int count) {
        if (size + count > values.length) {
            values = Arrays.copyOf(values, Math.max(size + count, 2 * size));
        }
        System.arraycopy(more, from, values, size, count);
        size += count;
    }

    /** The array itself, which may be longer than the list, and is replaced as the list grows. */
    float[] array() {
        return values;
    }

    void clear() {
        size = 0;
    }
}
