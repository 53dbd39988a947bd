package dev.gamescape.nn.model;

import java.util.List;

/** The operations that a {@link ForwardPass} is made of, on values of type {@code T} that hold a batch of rows. */
public interface Operations<T> {
    /** Added to the score of an absent entity, which then gets no attention unless all are absent. */
    float ABSENT = -1e9f;

    /** (x − mean) · scale, with no gradient for the two. */
    T standardise(T x, ParameterBlock mean, ParameterBlock scale);

    /** Flat observations as images with their channels first. */
    T toImage(T x, Image image);

    T convolve(T x, Image input, Convolution convolution, Layer layer);

    T flatten(T x, Image image);

    T dense(T x, Layer layer);

    /** The last layer, whose result may be laid out in another way. */
    default T output(T x, Layer layer) {
        return dense(x, layer);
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
