package dev.gamescape.nn.model;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The shape of a network: ReLU layers, then one linear layer with a logit per action and, last, the value.
 *
 * <p>All parameters lie in one vector, so that a step of the optimiser is one call into the engine. Each layer has its
 * weights, as [outputs, inputs], and then its biases.
 */
public record Architecture(int inputs, List<Integer> hidden, int actions) {
    /** The most places that a row has, on its way through the network. */
    public int widest() {
        return Math.max(Math.max(inputs, actions + 1), Collections.max(hidden));
    }

    public int layers() {
        return hidden.size() + 1;
    }

    public int inputsOf(int layer) {
        return layer == 0 ? inputs : hidden.get(layer - 1);
    }

    public int outputsOf(int layer) {
        return layer == hidden.size() ? actions + 1 : hidden.get(layer);
    }

    /** Where the layer's weights begin in the vector. */
    public int weightsAt(int layer) {
        return layer == 0 ? 0 : biasesAt(layer - 1) + outputsOf(layer - 1);
    }

    /** Where the layer's biases begin in the vector. */
    public int biasesAt(int layer) {
        return weightsAt(layer) + outputsOf(layer) * inputsOf(layer);
    }

    public int parameters() {
        return weightsAt(layers());
    }

    /** The places at which to cut the vector into weights, biases, weights, biases and so on. */
    long[] cuts() {
        return IntStream.range(1, 2 * layers())
                .mapToLong(part -> part % 2 == 0 ? weightsAt(part / 2) : biasesAt(part / 2))
                .toArray();
    }
}
