package dev.gamescape.nn.model;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDArrays;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.types.Shape;
import ai.djl.nn.Activation;
import ai.djl.nn.convolutional.Conv2d;
import dev.gamescape.nn.device.CudaKernels;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The operations that are the same on the device however a batch is laid out. */
abstract class EngineOperations implements Operations<NDArray> {
    /** With fewer weights, a dense layer would gain less from bfloat16 than the conversions cost. */
    private static final int MIN_NARROWED_WEIGHTS = 1 << 18;

    final @Nullable CudaKernels kernels;

    EngineOperations(@Nullable CudaKernels kernels) {
        this.kernels = kernels;
    }

    /** A convolution's weight, as [outputs, inputs of a group, height, width]. */
    abstract NDArray filters(Layer layer);

    /** A convolution's bias, as a vector. */
    abstract NDArray biases(Layer layer);

    /** A dense layer, with each of its parameters converted by {@code operand}. */
    abstract NDArray product(NDArray x, Layer layer, UnaryOperator<NDArray> operand);

    @Override
    public NDArray convolve(NDArray x, Image input, Convolution convolution, Layer layer) {
        return Conv2d.conv2d(
                        x,
                        filters(layer),
                        biases(layer),
                        new Shape(convolution.stride(), convolution.stride()),
                        new Shape(convolution.padding(), convolution.padding()),
                        new Shape(1, 1),
                        (int) x.getShape().get(1) / input.channels())
                .head();
    }

    @Override
    public NDArray rectified(NDArray x, Image input, Convolution convolution, Layer layer, @Nullable NDArray residual) {
        return kernels == null
                ? Operations.super.rectified(x, input, convolution, layer, residual)
                : kernels.rectifiedConvolution(
                        x, filters(layer), biases(layer), residual, convolution.stride(), convolution.padding());
    }

    /** The result is in float32, whatever the features are in. */
    @Override
    public NDArray dense(NDArray x, Layer layer) {
        if (kernels == null) {
            return product(x, layer, UnaryOperator.identity());
        }
        UnaryOperator<NDArray> operand =
                layer.weight().size() < MIN_NARROWED_WEIGHTS ? kernels::widened : kernels::narrowed;
        return kernels.widened(product(operand.apply(x), layer, operand));
    }

    /** In both layouts the features are on axis 1. */
    @Override
    public List<NDArray> thirds(NDArray x) {
        long third = x.getShape().get(1) / 3;
        return x.split(new long[] {third, 2 * third}, 1);
    }

    @Override
    public NDArray slice(NDArray x, int from, int to) {
        return x.split(from == 0 ? new long[] {to} : new long[] {from, to}, 1).get(from == 0 ? 0 : 1);
    }

    @Override
    public NDArray join(List<NDArray> pieces) {
        return pieces.size() == 1 ? pieces.get(0) : NDArrays.concat(new NDList(pieces), 1);
    }

    /** In both layouts an image reshapes to [lists, channels, entities], with a list for each row and network. */
    @Override
    public NDArray presence(NDArray x, Image entities) {
        return x.reshape(-1, 1, entities.channels(), entities.height())
                .abs()
                .sum(new int[] {2}, true)
                .sign();
    }

    @Override
    public NDArray attend(NDArray x, NDArray presence, Image result, int heads) {
        int size = result.channels() / heads;
        List<NDArray> parts = thirds(x.reshape(-1, 3L * heads, size, result.height()));
        NDArray penalty = constant(x, 1).sub(presence).mul(constant(x, ABSENT));
        NDArray scores = parts.get(0)
                .swapAxes(2, 3)
                .matMul(parts.get(1))
                .mul(constant(x, (float) (1 / Math.sqrt(size))))
                .add(penalty);
        return parts.get(2)
                .matMul(scores.softmax(3).swapAxes(2, 3))
                .reshape(x.getShape().get(0), -1, result.height(), 1);
    }

    @Override
    public NDArray meanOfPresent(NDArray x, NDArray presence, Image entities) {
        NDArray shares = presence.div(presence.sum(new int[] {3}, true).maximum(constant(x, 1)));
        return x.reshape(-1, 1, entities.channels(), entities.height())
                .mul(shares)
                .sum(new int[] {3})
                .reshape(x.getShape().get(0), -1, 1, 1);
    }

    /** Made on the device, where a scalar operand would be uploaded. */
    static NDArray constant(NDArray beside, float value) {
        return beside.getManager().full(new Shape(1), value);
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
