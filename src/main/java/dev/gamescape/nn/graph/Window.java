package dev.gamescape.nn.graph;

import static dev.gamescape.nn.graph.Value.require;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.types.Shape;
import ai.djl.nn.convolutional.Conv2d;
import ai.djl.nn.pooling.Pool;
import dev.gamescape.nn.graph.Value.Linearity;
import dev.gamescape.nn.graph.Value.Step;
import java.util.Arrays;
import java.util.function.Function;

/**
 * Convolution and pooling over [images, channels, height, width], in plain Java and on the device. Each array has the
 * height's entry and then the width's. The padding is the same on both sides.
 */
@SuppressWarnings("ArrayRecordComponent")
record Window(int[] kernel, int[] stride, int[] padding, int[] dilation) {
    private static final long WORK = 12;

    private int[] shape(Value x, int channels, boolean roundsUp) {
        int[] shape = {x.shape[0], channels, 0, 0};
        for (int axis = 0; axis < 2; axis++) {
            int room = x.shape[2 + axis] + 2 * padding[axis] - dilation[axis] * (kernel[axis] - 1) - 1;
            require(room >= 0, "the kernel " + Arrays.toString(kernel) + " is larger than " + x);
            int steps = (room + (roundsUp ? stride[axis] - 1 : 0)) / stride[axis];
            boolean startsOutside = roundsUp && steps * stride[axis] >= x.shape[2 + axis] + padding[axis];
            shape[2 + axis] = startsOutside ? steps : steps + 1;
        }
        return shape;
    }

    /** The weight is [outputs, channels of a group, height, width]. */
    Value convolve(Value x, Value weight, Value bias, int groups) {
        require(
                x.shape[1] == weight.shape[1] * groups
                        && weight.shape[0] % groups == 0
                        && bias.size() == weight.shape[0],
                "the weight " + weight + " does not fit " + x);
        require(
                weight.kind != Value.Kind.OBSERVATION && bias.kind != Value.Kind.OBSERVATION,
                "its weights depend on the observation");
        int[] shape = shape(x, weight.shape[0], false);
        int channels = weight.shape[1];
        int cells = shape[2] * shape[3];
        Value.Host host = in -> {
            float[] result = new float[Value.size(shape)];
            for (int plane = 0; plane < shape[0] * shape[1]; plane++) {
                int output = plane % shape[1];
                int first = plane / shape[1] * x.shape[1] + output / (shape[1] / groups) * channels;
                for (int cell = 0; cell < cells; cell++) {
                    result[plane * cells + cell] = in[2][output]
                            + product(in, x.shape, first, output * channels, channels, corner(cell, shape));
                }
            }
            return result;
        };
        long work = WORK * shape[0] * cells * weight.size();
        return Value.of(shape, Step.of(host, in -> convolve(in, groups), work, Linearity.LAYER), x, weight, bias);
    }

    /** The row and the column at which an output's window begins. */
    private int[] corner(int cell, int[] output) {
        return new int[] {cell / output[3] * stride[0] - padding[0], cell % output[3] * stride[1] - padding[1]};
    }

    private float product(float[][] in, int[] shape, int firstPlane, int firstFilter, int channels, int[] corner) {
        int taps = kernel[0] * kernel[1];
        int cells = shape[2] * shape[3];
        float sum = 0;
        for (int tap = 0; tap < taps; tap++) {
            int row = corner[0] + tap / kernel[1] * dilation[0];
            int column = corner[1] + tap % kernel[1] * dilation[1];
            boolean inside = row >= 0 && row < shape[2] && column >= 0 && column < shape[3];
            for (int channel = 0; inside && channel < channels; channel++) {
                sum += in[0][(firstPlane + channel) * cells + row * shape[3] + column]
                        * in[1][(firstFilter + channel) * taps + tap];
            }
        }
        return sum;
    }

    /** A stack has a group of channels for each tile. */
    private NDArray convolve(Operands in, int groups) {
        int[] x = in.result().inputs.get(0).shape;
        if (in.isShared(1) && in.isShared(2)) {
            return in.shaped(convolve(in.get(0).reshape(-1, x[1], x[2], x[3]), in.get(1), in.get(2), groups));
        }
        long tiles = in.leading()[0];
        int[] weight = in.result().inputs.get(1).shape;
        int[] result = in.result().shape;
        NDArray convolved = convolve(
                in.expanded(0)
                        .reshape(tiles, -1, x[1], x[2], x[3])
                        .swapAxes(0, 1)
                        .reshape(-1, tiles * x[1], x[2], x[3]),
                in.get(1)
                        .broadcast(tiles, 1, weight[0], weight[1], weight[2], weight[3])
                        .reshape(-1, weight[1], weight[2], weight[3]),
                in.get(2).broadcast(tiles, 1, weight[0]).reshape(-1),
                (int) tiles * groups);
        return in.shaped(
                convolved.reshape(-1, tiles, result[1], result[2], result[3]).swapAxes(0, 1));
    }

    private NDArray convolve(NDArray x, NDArray weight, NDArray bias, int groups) {
        return Conv2d.conv2d(x, weight, bias, pair(stride), pair(padding), pair(dilation), groups)
                .head();
    }

    /** The maximum of each window, or its mean, for which the padding counts as zeros. */
    Value pool(Value x, boolean max, boolean roundsUp) {
        require(
                dilation[0] * dilation[1] == 1 && 2 * padding[0] <= kernel[0] && 2 * padding[1] <= kernel[1],
                "pooling with a dilation, or with padding beyond half its kernel, is not supported");
        int[] shape = shape(x, x.shape[1], roundsUp);
        int cells = shape[2] * shape[3];
        Value.Host host = in -> {
            float[] result = new float[Value.size(shape)];
            for (int at = 0; at < result.length; at++) {
                result[at] = pool(in[0], x.shape, at / cells, corner(at % cells, shape), max);
            }
            return result;
        };
        Function<Operands, NDArray> device = in -> {
            NDArray images = in.get(0).reshape(-1, x.shape[1], x.shape[2], x.shape[3]);
            return in.shaped(
                    max
                            ? Pool.maxPool2d(images, pair(kernel), pair(stride), pair(padding), roundsUp)
                            : Pool.avgPool2d(images, pair(kernel), pair(stride), pair(padding), roundsUp, true));
        };
        long work = 2 * WORK * kernel[0] * kernel[1] * Value.size(shape);
        return Value.of(shape, Step.of(host, device, work, Linearity.NONE), x);
    }

    private float pool(float[] x, int[] shape, int plane, int[] corner, boolean max) {
        int bottom = Math.min(corner[0] + kernel[0], shape[2] + padding[0]);
        int right = Math.min(corner[1] + kernel[1], shape[3] + padding[1]);
        float result = max ? Float.NEGATIVE_INFINITY : 0;
        for (int row = Math.max(0, corner[0]); row < Math.min(bottom, shape[2]); row++) {
            for (int column = Math.max(0, corner[1]); column < Math.min(right, shape[3]); column++) {
                float number = x[(plane * shape[2] + row) * shape[3] + column];
                result = max ? Math.max(result, number) : result + number;
            }
        }
        return max ? result : result / ((bottom - corner[0]) * (right - corner[1]));
    }

    private static Shape pair(int[] both) {
        return new Shape(both[0], both[1]);
    }
}
