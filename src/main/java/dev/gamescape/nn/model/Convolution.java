package dev.gamescape.nn.model;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.gamescape.game.ObservationSpace;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A convolutional layer with a square kernel, followed by a ReLU.
 *
 * @param channelAxis of the observation, in a first layer. Null where {@link Image.Axis#FIRST_IF_FEW} gives the same
 */
public record Convolution(
        int channels,
        int kernel,
        int stride,
        int padding,
        @JsonInclude(JsonInclude.Include.NON_NULL) Image.@Nullable Axis channelAxis) {
    /** Up to this side an input is a board, on which every cell matters. */
    private static final int MAX_BOARD_SIDE = 19;

    private static final int MIN_SIDE_FOR_WIDE_STRIDE = 48;

    public Convolution(int channels, int kernel, int stride, int padding) {
        this(channels, kernel, stride, padding, null);
    }

    /** Layers for an observation whose channels lie on a chosen axis. Empty unless it has two or three axes. */
    public static List<Convolution> stack(ObservationSpace space, Image.Axis axis, List<Integer> channels) {
        Optional<Image> input = Image.of(space, axis);
        List<Convolution> layers = input.map(image -> stack(image, channels)).orElse(List.of());
        if (!input.equals(Image.of(space))) {
            Convolution first = layers.get(0);
            Image.Axis taken = input.orElseThrow().channelsFirst() ? Image.Axis.FIRST : Image.Axis.LAST;
            layers.set(0, new Convolution(first.channels, first.kernel, first.stride, first.padding, taken));
        }
        return layers;
    }

    /**
     * Layers with these numbers of channels, with kernels that suit the input. An image is shrunk by strides, as in DQN
     * (Mnih et al., 2013). Stored runs depend on this rule.
     */
    public static List<Convolution> stack(Image input, List<Integer> channels) {
        boolean board = Math.max(input.height(), input.width()) <= MAX_BOARD_SIDE;
        List<Convolution> layers = new ArrayList<>();
        Image image = input;
        for (int count : channels) {
            int side = Math.min(image.height(), image.width());
            Convolution layer;
            if (board || side < 8) {
                layer = new Convolution(count, 3, 1, layers.isEmpty() || side < 5 ? 1 : 0);
            } else {
                layer = side >= MIN_SIDE_FOR_WIDE_STRIDE
                        ? new Convolution(count, 8, 4, 0)
                        : new Convolution(count, 4, 2, 0);
            }
            layers.add(layer);
            image = layer.outputFor(image);
        }
        return layers;
    }

    /** An observation as this layer reads it. */
    Image inputOf(ObservationSpace space) {
        return (channelAxis == null ? Image.of(space) : Image.of(space, channelAxis)).orElseThrow();
    }

    public Image outputFor(Image input) {
        return new Image(side(input.height()), side(input.width()), channels, true);
    }

    private int side(int input) {
        return (input + 2 * padding - kernel) / stride + 1;
    }
}
