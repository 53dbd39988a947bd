package dev.gamescape.nn.model;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/**
 * A convolution, and then {@code depth} residual pairs of 3 × 3 convolutions (He et al., 2016). There is no
 * normalisation, so each pair begins close to the identity.
 */
public record ResidualBlock(int offset, Image input, int width, int depth) implements Block {
    public ResidualBlock {
        Blocks.requireSize(width, depth);
    }

    /** It keeps a board's size, and shrinks a larger image. */
    private Convolution stem() {
        return Convolution.stack(input, List.of(width)).get(0);
    }

    private Convolution inner() {
        return new Convolution(width, 3, 1, 1);
    }

    @Override
    public int outputs() {
        return stem().outputFor(input).size();
    }

    @Override
    public int widest() {
        return outputs();
    }

    @Override
    public List<Weight> weights() {
        List<Weight> weights =
                new ArrayList<>(List.of(Weight.of("stem", input.channels(), stem(), NeuralPolicy.RELU_GAIN)));
        for (int pair = 0; pair < depth; pair++) {
            weights.add(Weight.of(pair + ".first", width, inner(), NeuralPolicy.RELU_GAIN));
            weights.add(Weight.of(pair + ".second", width, inner(), 1.0 / depth));
        }
        return weights;
    }

    @Override
    public String text() {
        return "residual(width=" + width + ",depth=" + depth + ")";
    }

    @Override
    public <T> T encode(Operations<T> ops, T part, T raw, Iterator<Layer> layers) {
        Image planes = stem().outputFor(input);
        T x = ops.rectified(ops.toImage(part, input), input, stem(), layers.next(), null);
        for (int pair = 0; pair < depth; pair++) {
            T hidden = ops.rectified(x, planes, inner(), layers.next(), null);
            x = ops.rectified(hidden, planes, inner(), layers.next(), x);
        }
        return ops.flatten(x, planes);
    }
}
