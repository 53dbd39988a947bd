package dev.gamescape.game;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The shape and the type of a player's observations. An observation is passed flat, with its last axis changing
 * fastest.
 *
 * <p>One axis is a vector of features. Two or three are a board or an image: [height, width] or [height, width,
 * channels], or with the channels first. The two axes that are nearest to a square are taken for the board, unless the
 * setting {@code network.channelAxis} says otherwise.
 */
public final class ObservationSpace {
    private static final long MAX_SIZE = 1 << 26;

    private final int[] shape;
    private final int size;
    private final boolean bytes;

    private ObservationSpace(int[] shape, boolean bytes) {
        double product = Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
        if (shape.length == 0 || Arrays.stream(shape).anyMatch(axis -> axis < 1) || product > MAX_SIZE) {
            throw new IllegalArgumentException(
                    "an observation needs 1 to " + MAX_SIZE + " features, and its shape is " + Arrays.toString(shape));
        }
        this.shape = shape.clone();
        this.bytes = bytes;
        size = (int) product;
    }

    /**
     * Observations of floats, which {@link Episode#observation} gives.
     *
     * @param shape the length of each axis
     * @return the space
     */
    public static ObservationSpace floats(int... shape) {
        return new ObservationSpace(shape, false);
    }

    /**
     * Observations of unsigned bytes, such as pixels, which {@link Episode#byteObservation} gives. They stay bytes
     * until they reach the device.
     *
     * @param shape the length of each axis
     * @return the space
     */
    public static ObservationSpace bytes(int... shape) {
        return new ObservationSpace(shape, true);
    }

    /**
     * The shape.
     *
     * @return the length of each axis
     */
    public int[] shape() {
        return shape.clone();
    }

    /**
     * The length of a flat observation.
     *
     * @return the product of the axes' lengths
     */
    public int size() {
        return size;
    }

    /**
     * The type of the features.
     *
     * @return true for unsigned bytes, and false for floats
     */
    public boolean isBytes() {
        return bytes;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ObservationSpace space && bytes == space.bytes && Arrays.equals(shape, space.shape);
    }

    @Override
    public int hashCode() {
        return Objects.hash(bytes, Arrays.hashCode(shape));
    }

    @Override
    public String toString() {
        return (bytes ? "uint8" : "float32") + Arrays.toString(shape);
    }
}
