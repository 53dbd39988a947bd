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
    public double[] slice(double[] x, int from, int to) {
        return Arrays.copyOfRange(x, from, to);
    }

    @Override
    public double[] join(List<double[]> pieces) {
        return pieces.stream().flatMapToDouble(Arrays::stream).toArray();
    }

    @Override
    public double[] presence(double[] x, Image entities) {
        return Vectors.of(
                entities.height(),
                entity -> IntStream.range(0, entities.channels())
                                .anyMatch(channel -> x[entities.featureAt(channel, entity, 0)] != 0)
                        ? 1
                        : 0);
    }

    @Override
    public double[] attend(double[] x, double[] presence, Image result, int heads) {
        List<double[]> parts = thirds(x);
        int count = result.height();
        int size = result.channels() / heads;
        double[] attended = new double[result.size()];
        for (int pair = 0; pair < heads * count; pair++) {
            int first = pair / count * size;
            int asking = pair % count;
            double[] scores = Vectors.of(
                    count,
                    entity -> (1 - presence[entity]) * ABSENT
                            + IntStream.range(first, first + size)
                                            .mapToDouble(channel -> parts.get(0)[channel * count + asking]
                                                    * parts.get(1)[channel * count + entity])
                                            .sum()
                                    / Math.sqrt(size));
            double highest = Vectors.max(scores);
            double[] weights = Vectors.of(count, entity -> StrictMath.exp(scores[entity] - highest));
            for (int channel = first; channel < first + size; channel++) {
                attended[channel * count + asking] =
                        Vectors.dot(weights, slice(parts.get(2), channel * count, (channel + 1) * count))
                                / Vectors.sum(weights);
            }
        }
        return attended;
    }

    @Override
    public double[] meanOfPresent(double[] x, double[] presence, Image entities) {
        int count = entities.height();
        return Vectors.of(
                entities.channels(),
                channel -> Vectors.dot(presence, slice(x, channel * count, (channel + 1) * count))
                        / Math.max(1, Vectors.sum(presence)));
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
