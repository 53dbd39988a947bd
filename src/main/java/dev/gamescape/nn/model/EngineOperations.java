package dev.gamescape.nn.model;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.types.Shape;
import ai.djl.nn.Activation;
import ai.djl.nn.convolutional.Conv2d;
import java.util.List;

/** The operations that are the same on the device however a batch is laid out. */
abstract class EngineOperations implements Operations<NDArray> {
    static NDArray convolution(NDArray images, NDArray weight, NDArray bias, Convolution layer, int groups) {
        return Conv2d.conv2d(
                        images,
                        weight,
                        bias,
                        new Shape(layer.stride(), layer.stride()),
                        new Shape(layer.padding(), layer.padding()),
                        new Shape(1, 1),
                        groups)
                .head();
    }

    /** In both layouts the features are on axis 1. */
    @Override
    public List<NDArray> thirds(NDArray x) {
        long third = x.getShape().get(1) / 3;
        return x.split(new long[] {third, 2 * third}, 1);
    }

    @Override
    public NDArray relu(NDArray x) {
        return Activation.relu(x);
    }

    @Override
    public NDArray sigmoid(NDArray x) {
        return Activation.sigmoid(x);
    }

    @Override
    public NDArray tanh(NDArray x) {
        return x.tanh();
    }

    @Override
    public NDArray add(NDArray x, NDArray y) {
        return x.add(y);
    }

    @Override
    public NDArray subtract(NDArray x, NDArray y) {
        return x.sub(y);
    }

    @Override
    public NDArray multiply(NDArray x, NDArray y) {
        return x.mul(y);
    }

    /** The part of a weight that meets the features, where {@link NetworkInputs} has left out the last ones. */
    static NDArray trimmed(NDArray weight, NDArray x) {
        int axis = weight.getShape().dimension() - 1;
        long features = x.getShape().get(1);
        return features == weight.getShape().get(axis)
                ? weight
                : weight.split(new long[] {features}, axis).head();
    }
}
