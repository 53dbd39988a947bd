package dev.gamescape.nn.model;

import java.util.List;

/**
 * A named tensor within a network's vector of parameters.
 *
 * @param index its number among the network's tensors
 * @param offset where it begins in the vector
 */
public record ParameterBlock(String name, int index, int offset, List<Integer> shape) {
    public int size() {
        return shape.stream().reduce(1, Math::multiplyExact);
    }

    public int end() {
        return Math.addExact(offset, size());
    }

    public long[] dimensions() {
        return shape.stream().mapToLong(axis -> axis).toArray();
    }
}
