package dev.gamescape.nn.model;

import java.util.List;

/** The operations that a {@link ForwardPass} is made of, on values of type {@code T} that hold a batch of rows. */
public interface Operations<T> {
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

    /** Splits the features into three equal parts. */
    List<T> thirds(T x);

    T relu(T x);

    T sigmoid(T x);

    T tanh(T x);

    T add(T x, T y);

    T subtract(T x, T y);

    T multiply(T x, T y);
}
