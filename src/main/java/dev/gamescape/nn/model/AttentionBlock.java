package dev.gamescape.nn.model;

import dev.gamescape.base.BadInputException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/**
 * Self-attention (Vaswani et al., 2017) over a list of entities, and then their mean. An entity whose features are all
 * zero is absent. The result depends neither on absent entities nor on the order of the others.
 *
 * <p>The entities are an image of one column, with their features as its channels, so a layer that is applied to each
 * is a 1 × 1 convolution. There is no normalisation, so each residual branch begins small.
 */
public record AttentionBlock(int offset, int entities, int features, int width, int depth, int heads) implements Block {
    private static final int MAX_ENTITIES = 1024;

    public AttentionBlock {
        Blocks.requireSize(width, depth);
        if (heads < 1 || width % heads != 0) {
            throw new BadInputException("the width, " + width + ", must be a multiple of the heads, " + heads);
        }
        if (entities > MAX_ENTITIES) {
            throw new BadInputException("attention takes at most " + MAX_ENTITIES + " entities, not " + entities);
        }
    }

    @Override
    public Image input() {
        return new Image(entities, 1, features, false);
    }

    private Image column(int channels) {
        return new Image(entities, 1, channels, true);
    }

    private static Convolution each(int outputs) {
        return new Convolution(outputs, 1, 1, 0);
    }

    @Override
    public int outputs() {
        return width;
    }

    @Override
    public int widest() {
        return Math.multiplyExact(entities, Math.max(3 * width, heads * entities));
    }

    @Override
    public List<Weight> weights() {
        List<Weight> weights =
                new ArrayList<>(List.of(Weight.of("embedding", features, each(width), NeuralPolicy.RELU_GAIN)));
        for (int layer = 0; layer < depth; layer++) {
            weights.add(Weight.of(layer + ".queries_keys_values", width, each(3 * width), Math.sqrt(3)));
            weights.add(Weight.of(layer + ".attended", width, each(width), 1.0 / depth));
            weights.add(Weight.of(layer + ".first", width, each(2 * width), NeuralPolicy.RELU_GAIN));
            weights.add(Weight.of(layer + ".second", 2 * width, each(width), 1.0 / depth));
        }
        return weights;
    }

    @Override
    public String text() {
        return "attention(width=" + width + ",depth=" + depth + ",heads=" + heads + ")";
    }

    @Override
    public <T> T encode(Operations<T> ops, T part, T raw, Iterator<Layer> layers) {
        Image stream = column(width);
        T present = ops.presence(ops.toImage(raw, input()), input());
        T x = ops.relu(ops.convolve(ops.toImage(part, input()), input(), each(width), layers.next()));
        for (int layer = 0; layer < depth; layer++) {
            T attended = ops.attend(ops.convolve(x, stream, each(3 * width), layers.next()), present, stream, heads);
            x = ops.add(x, ops.convolve(attended, stream, each(width), layers.next()));
            T hidden = ops.relu(ops.convolve(x, stream, each(2 * width), layers.next()));
            x = ops.add(x, ops.convolve(hidden, column(2 * width), each(width), layers.next()));
        }
        return ops.flatten(ops.meanOfPresent(x, present, stream), new Image(1, 1, width, true));
    }
}
