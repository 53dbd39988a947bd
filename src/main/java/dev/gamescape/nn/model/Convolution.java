package dev.gamescape.nn.model;

import java.util.ArrayList;
import java.util.List;

/** A convolutional layer with a square kernel, followed by a ReLU. */
public record Convolution(int channels, int kernel, int stride, int padding) {
    /** Up to this side an input is a board, on which every cell matters. */
    private static final int MAX_BOARD_SIDE = 19;

    private static final int MIN_SIDE_FOR_WIDE_STRIDE = 48;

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

    public Image outputFor(Image input) {
        return new Image(side(input.height()), side(input.width()), channels, true);
    }

    private int side(int input) {
        return (input + 2 * padding - kernel) / stride + 1;
    }
}
