package dev.gamescape.nn.model;

import dev.gamescape.nn.graph.Graph;
import dev.gamescape.nn.graph.SparseLayer;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One row through one network in plain Java. A call into the engine costs as much as a hundred rows of a small network
 * do here, and the engine takes a second to start. Any thread may use it.
 */
final class HostOperations implements Operations<float[]> {
    private final float[] parameters;

    /** By the index of a layer's weight. Each is made on first use, and a race only makes it twice. */
    private final SparseLayer[] denseLayers;

    /** A user's network. It is made on first use too. */
    private volatile @Nullable UnaryOperator<float[]> given;

    HostOperations(ParameterLayout layout, float[] parameters) {
        this.parameters = parameters;
        denseLayers = new SparseLayer[layout.all().size()];
    }

    @Override
    public float[] standardise(float[] x, ParameterBlock mean, ParameterBlock scale) {
        float[] result = new float[x.length];
        for (int i = 0; i < x.length; i++) {
            result[i] = (x[i] - parameters[mean.offset() + i]) * parameters[scale.offset() + i];
        }
        return result;
    }

    @Override
    public float[] run(float[] x, Graph graph, List<ParameterBlock> weights) {
        UnaryOperator<float[]> network = given;
        if (network == null) {
            network = graph.onHost(weights.stream().map(this::copyOf).toList());
            given = network;
        }
        return network.apply(x);
    }

    private float[] copyOf(ParameterBlock block) {
        return slice(parameters, block.offset(), block.end());
    }

    /** An {@link Image} knows where its pixels lie, so nothing moves. */
    @Override
    public float[] toImage(float[] x, Image image) {
        return x;
    }

    @Override
    public float[] convolve(float[] x, Image input, Convolution convolution, Layer layer) {
        Image output = convolution.outputFor(input);
        int kernel = convolution.kernel();
        int fanIn = layer.fanIn();
        return vector(output.size(), at -> {
            int channel = output.channelOf(at);
            int top = at / output.width() % output.height() * convolution.stride() - convolution.padding();
            int left = at % output.width() * convolution.stride() - convolution.padding();
            int weights = layer.weight().offset() + channel * fanIn;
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
    public float[] flatten(float[] x, Image image) {
        return x;
    }

    @Override
    public float[] dense(float[] x, Layer layer) {
        SparseLayer sparse = denseLayers[layer.weight().index()];
        if (sparse == null) {
            sparse = new SparseLayer(parameters, layer.weight().offset(), layer.fanIn(), copyOf(layer.bias()));
            denseLayers[layer.weight().index()] = sparse;
        }
        return sparse.apply(x);
    }

    @Override
    public List<float[]> thirds(float[] x) {
        int third = x.length / 3;
        return List.of(slice(x, 0, third), slice(x, third, 2 * third), slice(x, 2 * third, x.length));
    }

    @Override
    public float[] slice(float[] x, int from, int to) {
        return Arrays.copyOfRange(x, from, to);
    }

    @Override
    public float[] join(List<float[]> pieces) {
        float[] joined =
                new float[pieces.stream().mapToInt(piece -> piece.length).sum()];
        int at = 0;
        for (float[] piece : pieces) {
            System.arraycopy(piece, 0, joined, at, piece.length);
            at += piece.length;
        }
        return joined;
    }

    @Override
    public float[] presence(float[] x, Image entities) {
        return vector(
                entities.height(),
                entity -> Math.signum(
                        sum(entities.channels(), channel -> Math.abs(x[entities.featureAt(channel, entity, 0)]))));
    }

    @Override
    public float[] attend(float[] x, float[] presence, Image result, int heads) {
        List<float[]> parts = thirds(x);
        float[] queries = parts.get(0);
        float[] keys = parts.get(1);
        float[] values = parts.get(2);
        int count = result.height();
        int size = result.channels() / heads;
        float[] attended = new float[result.size()];
        for (int pair = 0; pair < heads * count; pair++) {
            int first = pair / count * size * count;
            int asking = pair % count;
            float[] weights = vector(
                    count,
                    entity -> (1 - presence[entity]) * ABSENT
                            + sum(size, i -> queries[first + i * count + asking] * keys[first + i * count + entity])
                                    / Math.sqrt(size));
            softmax(weights, 0, count);
            for (int line = first; line < first + size * count; line += count) {
                attended[line + asking] = dot(weights, values, line);
            }
        }
        return attended;
    }

    @Override
    public float[] meanOfPresent(float[] x, float[] presence, Image entities) {
        double present = Math.max(1, sum(presence.length, entity -> presence[entity]));
        return vector(entities.channels(), channel -> dot(presence, x, channel * presence.length) / present);
    }

    /** In place, as a ReLU's input is never used again. */
    @Override
    public float[] relu(float[] x) {
        for (int i = 0; i < x.length; i++) {
            x[i] = Math.max(0, x[i]);
        }
        return x;
    }

    @Override
    public float[] sigmoid(float[] x) {
        float[] result = new float[x.length];
        for (int i = 0; i < x.length; i++) {
            result[i] = (float) sigmoid(x[i]);
        }
        return result;
    }

    static double sigmoid(double x) {
        return 1 / (1 + Math.exp(-x));
    }

    /** Java 17's own tanh is a native call. */
    @Override
    public float[] tanh(float[] x) {
        float[] result = new float[x.length];
        for (int i = 0; i < x.length; i++) {
            result[i] = (float) (2 * sigmoid(2.0 * x[i]) - 1);
        }
        return result;
    }

    @Override
    public float[] add(float[] x, float[] y) {
        float[] result = new float[x.length];
        for (int i = 0; i < x.length; i++) {
            result[i] = x[i] + y[i];
        }
        return result;
    }

    @Override
    public float[] subtract(float[] x, float[] y) {
        float[] result = new float[x.length];
        for (int i = 0; i < x.length; i++) {
            result[i] = x[i] - y[i];
        }
        return result;
    }

    @Override
    public float[] multiply(float[] x, float[] y) {
        float[] result = new float[x.length];
        for (int i = 0; i < x.length; i++) {
            result[i] = x[i] * y[i];
        }
        return result;
    }

    /** Turns the logits from {@code from} up to, but without, {@code to} into probabilities, in place. */
    static void softmax(float[] x, int from, int to) {
        float highest = Float.NEGATIVE_INFINITY;
        for (int at = from; at < to; at++) {
            highest = Math.max(highest, x[at]);
        }
        float total = 0;
        for (int at = from; at < to; at++) {
            x[at] = x[at] == NetworkInputs.ILLEGAL ? 0 : (float) Math.exp(x[at] - highest);
            total += x[at];
        }
        for (int at = from; at < to; at++) {
            x[at] /= total;
        }
    }

    private static float dot(float[] weights, float[] x, int offset) {
        return (float) sum(weights.length, i -> weights[i] * x[offset + i]);
    }

    private static double sum(int count, IntToDoubleFunction term) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += term.applyAsDouble(i);
        }
        return sum;
    }

    private static float[] vector(int length, IntToDoubleFunction entry) {
        float[] vector = new float[length];
        for (int i = 0; i < length; i++) {
            vector[i] = (float) entry.applyAsDouble(i);
        }
        return vector;
    }
}
