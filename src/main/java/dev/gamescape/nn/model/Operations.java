package dev.gamescape.nn.model;

import dev.gamescape.nn.graph.Graph;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The operations that a {@link ForwardPass} is made of, on values of type {@code T} that hold a batch of rows. */
public interface Operations<T> {
    /** Added to the score of an absent entity, which then gets no attention unless all are absent. */
    float ABSENT = -1e9f;

    /** (x − mean) · scale, with no gradient for the two. */
    T standardise(T x, ParameterBlock mean, ParameterBlock scale);

    /** A user's network, from flat observations to its output. */
    T run(T x, Graph graph, List<ParameterBlock> weights);

    /** Flat observations as images with their channels first. */
    T toImage(T x, Image image);

    T convolve(T x, Image input, Convolution convolution, Layer layer);

    /** relu(convolution + residual), which a GPU computes in one kernel. */
    default T rectified(T x, Image input, Convolution convolution, Layer layer, @Nullable T residual) {
        T convolved = convolve(x, input, convolution, layer);
        return relu(residual == null ? convolved : add(residual, convolved));
    }

    /** One step of a GRU (Cho et al., 2014), in PyTorch's form, from the outputs of its two layers. */
    default T gru(T inputGates, T stateGates, T memory) {
        List<T> input = thirds(inputGates);
        List<T> state = thirds(stateGates);
        T reset = sigmoid(add(input.get(0), state.get(0)));
        T keep = sigmoid(add(input.get(1), state.get(1)));
        T candidate = tanh(add(input.get(2), multiply(reset, state.get(2))));
        return add(candidate, multiply(keep, subtract(memory, candidate)));
    }

    T flatten(T x, Image image);

    T dense(T x, Layer layer);

    /** The last layer, whose result may be laid out in another way. */
    default T output(T x, Layer layer) {
        return dense(x, layer);
    }

    /** Features laid out as the last layer's result is. */
    default T asOutput(T x) {
        return x;
    }

    /** The features from {@code from} up to, but without, {@code to}. */
    T slice(T x, int from, int to);

    /** The features of each piece, one after another. */
    T join(List<T> pieces);

    /** For each entity, which is a row of the image: 1 if any of its channels is not zero, and else 0. */
    T presence(T x, Image entities);

    /**
     * softmax(QᵀK / √d) for each head, over the entities that are present, applied to V. The channels of {@code x} are
     * all the queries, then the keys, then the values, each head after head.
     */
    T attend(T x, T presence, Image result, int heads);

    /** An image of one cell with the mean of the entities that are present, or with zeros. */
    T meanOfPresent(T x, T presence, Image entities);

    /** Splits the features into three equal parts. */
    List<T> thirds(T x);

    T relu(T x);

    T sigmoid(T x);

    T tanh(T x);

    T add(T x, T y);

    T subtract(T x, T y);

    T multiply(T x, T y);
}
