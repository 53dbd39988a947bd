package dev.gamescape.nn.model;

import dev.gamescape.solver.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** One row through one network in plain Java. For a single row the engine is no faster, and takes a second to start. */
record HostOperations(float[] parameters) implements Operations<double[]> {
    @Override
    public double[] standardise(double[] x, ParameterBlock mean, ParameterBlock scale) {
        return Vectors.of(x.length, i -> (x[i] - parameters[mean.offset() + i]) * parameters[scale.offset() + i]);
    }

    /** An {@link Image} knows where its pixels lie, so nothing moves. */
    @Override
    public double[] toImage(double[] x, Image image) {
        return x;
    }

    @Override
    public double[] convolve(double[] x, Image input, Convolution convolution, Layer layer) {
        Image output = convolution.outputFor(input);
        int kernel = convolution.kernel();
        return Vectors.of(output.size(), at -> {
            int channel = output.channelOf(at);
            int top = at / output.width() % output.height() * convolution.stride() - convolution.padding();
            int left = at % output.width() * convolution.stride() - convolution.padding();
            int weights = layer.weight().offset() + channel * layer.fanIn();
            double sum = parameters[layer.bias().offset() + channel];
            for (int from = 0; from < input.channels(); from++) {
                for (int row = Math.max(0, top); row < Math.min(input.height(), top + kernel); row++) {
                    int line = weights + (from * kernel + row - top) * kernel - left;
                    for (int column = Math.max(0, left); column < Math.min(input.width(), left + kernel); column++) {
                        sum += parameters[line + column] * x[input.featureAt(from, row, column)];
                    }
                }
            }
            return sum;
        });
    }

    @Override
    public double[] flatten(double[] x, Image image) {
        return x;
    }

    @Override
    public double[] dense(double[] x, Layer layer) {
        return Vectors.of(layer.outputs(), output -> {
            int weights = layer.weight().offset() + output * x.length;
            double sum = parameters[layer.bias().offset() + output];
            for (int input = 0; input < x.length; input++) {
                sum += parameters[weights + input] * x[input];
            }
            return sum;
        });
    }

    @Override
    public List<double[]> thirds(double[] x) {
        int third = x.length / 3;
        return IntStream.range(0, 3)
                .mapToObj(part -> Arrays.copyOfRange(x, part * third, (part + 1) * third))
                .toList();
    }

    @Override
    public double[] relu(double[] x) {
        return Vectors.of(x.length, i -> Math.max(0, x[i]));
    }

    @Override
    public double[] sigmoid(double[] x) {
        return Vectors.of(x.length, i -> sigmoid(x[i]));
    }

    static double sigmoid(double x) {
        return 1 / (1 + StrictMath.exp(-x));
    }

    @Override
    public double[] tanh(double[] x) {
        return Vectors.of(x.length, i -> StrictMath.tanh(x[i]));
    }

    @Override
    public double[] add(double[] x, double[] y) {
        return Vectors.of(x.length, i -> x[i] + y[i]);
    }

    @Override
    public double[] subtract(double[] x, double[] y) {
        return Vectors.of(x.length, i -> x[i] - y[i]);
    }

    @Override
    public double[] multiply(double[] x, double[] y) {
        return Vectors.of(x.length, i -> x[i] * y[i]);
    }
}
