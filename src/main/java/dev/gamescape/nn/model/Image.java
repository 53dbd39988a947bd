package dev.gamescape.nn.model;

import dev.gamescape.game.ObservationSpace;
import java.util.Optional;

/** The axes of an observation that is a board or an image. */
public record Image(int height, int width, int channels, boolean channelsFirst) {
    private static final int FEW_CHANNELS = 4;

    /** Which of three axes has the channels. */
    public enum Axis {
        /** The two neighbouring axes that are nearest to a square are the board. */
        AUTO,
        FIRST,
        LAST,
        /** The first if only it is short, and else the last. Networks that record no axis were made by this rule. */
        FIRST_IF_FEW;

        private boolean isFirst(int first, int middle, int last) {
            boolean oneIsShort = (first <= FEW_CHANNELS) != (last <= FEW_CHANNELS);
            return switch (this) {
                case AUTO ->
                    (oneIsShort && first != middle && last != middle)
                            ? first < last
                            : elongation(middle, last) < elongation(first, middle);
                case FIRST -> true;
                case LAST -> false;
                case FIRST_IF_FEW -> oneIsShort && first < last;
            };
        }

        private static double elongation(int side, int other) {
            return (double) Math.max(side, other) / Math.min(side, other);
        }
    }

    /** Empty unless the space has two or three axes. */
    public static Optional<Image> of(ObservationSpace space) {
        return of(space, Axis.FIRST_IF_FEW);
    }

    /** The same with the channels on a chosen axis. */
    public static Optional<Image> of(ObservationSpace space, Axis axis) {
        int[] shape = space.shape();
        if (shape.length == 2) {
            return Optional.of(new Image(shape[0], shape[1], 1, true));
        }
        if (shape.length != 3) {
            return Optional.empty();
        }
        return Optional.of(
                axis.isFirst(shape[0], shape[1], shape[2])
                        ? new Image(shape[1], shape[2], shape[0], true)
                        : new Image(shape[0], shape[1], shape[2], false));
    }

    /** As in {@code 7 channels, first, on a 5 × 5 board}. */
    public String words() {
        return channels + (channels == 1 ? " channel, " : " channels, ") + (channelsFirst ? "first" : "last")
                + ", on a " + height + " × " + width + " board";
    }

    public int size() {
        return Math.multiplyExact(height * width, channels);
    }

    /** The channel of a feature of the flat observation. */
    int channelOf(int feature) {
        return channelsFirst ? feature / (height * width) : feature % channels;
    }

    /** Where a pixel's channel lies in the flat observation. */
    int featureAt(int channel, int y, int x) {
        return channelsFirst ? (channel * height + y) * width + x : (y * width + x) * channels + channel;
    }
}
