package dev.gamescape.nn.model;

import dev.gamescape.game.ObservationSpace;
import java.util.Optional;

/** The axes of an observation that is a board or an image. */
public record Image(int height, int width, int channels, boolean channelsFirst) {
    private static final int MAX_LEADING_CHANNELS = 4;

    /** Empty unless the space has two or three axes. */
    public static Optional<Image> of(ObservationSpace space) {
        int[] shape = space.shape();
        if (shape.length == 2) {
            return Optional.of(new Image(shape[0], shape[1], 1, true));
        }
        if (shape.length != 3) {
            return Optional.empty();
        }
        return Optional.of(
                shape[0] <= MAX_LEADING_CHANNELS && shape[2] > MAX_LEADING_CHANNELS
                        ? new Image(shape[1], shape[2], shape[0], true)
                        : new Image(shape[0], shape[1], shape[2], false));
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
