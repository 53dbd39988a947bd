package dev.gamescape.nn.model;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.util.Iterator;
import java.util.List;

/**
 * An encoder of one part of the observation. It is written once, in {@link Operations}, and so runs in training, in a
 * stack, in plain Java and in ONNX. A block's fields and its weights' names are part of a run's format.
 */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
@JsonSubTypes({
    @JsonSubTypes.Type(value = ResidualBlock.class, name = "residual"),
    @JsonSubTypes.Type(value = AttentionBlock.class, name = "attention")
})
public sealed interface Block permits ResidualBlock, AttentionBlock {

    /**
     * One layer's weight, which has a bias beside it.
     *
     * @param gain it begins uniform within ±gain/√inputs
     */
    record Weight(String name, List<Integer> shape, double gain) {
        static Weight of(String name, int inputs, Convolution layer, double gain) {
            return new Weight(name, List.of(layer.channels(), inputs, layer.kernel(), layer.kernel()), gain);
        }
    }

    /** Where its part begins in the flat observation. */
    int offset();

    /** The axes of its part. Features of one channel are standardised alike. */
    Image input();

    /** The number of features that it gives. */
    int outputs();

    /** The most numbers that one row has in any of its tensors. */
    int widest();

    List<Weight> weights();

    /** For people, as {@code network.blocks} would have it. */
    String text();

    /**
     * Its features, from its part of the observations.
     *
     * @param raw the part before it was standardised
     * @param layers one for each of its weights, in their order
     */
    <T> T encode(Operations<T> ops, T part, T raw, Iterator<Layer> layers);
}
