package dev.gamescape.nn.graph;

import static dev.gamescape.nn.graph.Value.require;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.types.Shape;
import ai.djl.nn.core.Linear;
import ai.djl.nn.norm.LayerNorm;
import ai.djl.pytorch.engine.PtNDArray;
import ai.djl.pytorch.jni.JniUtils;
import dev.gamescape.nn.graph.Value.Linearity;
import dev.gamescape.nn.graph.Value.Step;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The steps that combine numbers along an axis, in plain Java and on the device. */
final class Layers {
    /** What a number of a line costs in plain Java, and a multiplication outside a dense layer. */
    private static final long LINE_WORK = 100;

    private static final long PRODUCT_WORK = 8;

    private Layers() {}

    /** x · weightᵀ + bias, for a weight of [outputs, inputs] and a bias of [outputs] that no observation changes. */
    static Value dense(Value x, Value weight, @Nullable Value bias) {
        int outputs = weight.shape[0];
        int inputs = weight.shape[1];
        require(
                x.shape[x.axis(-1)] == inputs,
                "a layer for " + inputs + " features is given " + x.shape[x.axis(-1)] + ", in " + x);
        int lines = x.size() / inputs;
        Function<float[][], Value.Host> host = fixed -> {
            SparseLayer layer = new SparseLayer(fixed[1], 0, inputs, fixed[2]);
            return lines == 1
                    ? in -> layer.apply(in[0])
                    : in -> {
                        float[] result = new float[lines * outputs];
                        for (int line = 0; line < lines; line++) {
                            float[] features = Arrays.copyOfRange(in[0], line * inputs, (line + 1) * inputs);
                            System.arraycopy(layer.apply(features), 0, result, line * outputs, outputs);
                        }
                        return result;
                    };
        };
        Step step = new Step(host, Layers::dense, (long) lines * weight.size(), Linearity.LAYER);
        Value given = lines == 1 ? x.reshape(inputs) : x;
        Value offsets = bias == null ? Value.constant(at -> 0, outputs) : bias;
        return Value.of(given.shapeWith(given.axis(-1), outputs), step, given, weight, offsets)
                .reshape(x.shapeWith(x.axis(-1), outputs));
    }

    /** The observation may lack its last features, as {@link Graph#beginsDense} says. */
    private static NDArray dense(Operands in) {
        int[] shape = in.result().inputs.get(1).shape;
        long features =
                in.result().inputs.get(0).step == null ? in.get(0).getShape().getLastDimension() : shape[1];
        NDArray weight = features == shape[1] ? in.get(1) : JniUtils.slice((PtNDArray) in.get(1), -1, 0, features, 1);
        if (in.isShared(1) && in.isShared(2)) {
            return Linear.linear(in.get(0), weight, in.get(2)).head();
        }
        NDArray weights = weight.reshape(-1, shape[0], features).swapAxes(1, 2);
        if (in.result().rank() == 1) {
            return in.expanded(0).matMul(weights).addi(in.get(2));
        }
        NDArray product = in.expanded(0).reshape(in.leading()[0], -1, features).matMul(weights);
        return in.shaped(product.addi(in.get(2).reshape(-1, 1, shape[0])));
    }

    /** As NumPy's {@code matmul}. */
    static Value matMul(Value left, Value right) {
        if (left.rank() == 1 || right.rank() == 1) {
            boolean row = left.rank() == 1;
            Value product =
                    row ? matMul(left.reshape(1, left.size()), right) : matMul(left, right.reshape(right.size(), 1));
            return Axes.without(product, row && right.rank() > 1 ? -2 : -1);
        }
        if (right.rank() == 2 && right.kind != Value.Kind.OBSERVATION) {
            return dense(left, Movement.swap(right, 0, 1), null);
        }
        int rank = Math.max(left.rank(), right.rank());
        Value x = Movement.withRank(left, rank);
        Value y = Movement.withRank(right, rank);
        int rows = x.shape[rank - 2];
        int inner = x.shape[rank - 1];
        int columns = y.shape[rank - 1];
        require(inner == y.shape[rank - 2], left + " and " + right + " cannot be multiplied");
        int[] batch = Movement.broadcast(Arrays.copyOf(x.shape, rank - 2), Arrays.copyOf(y.shape, rank - 2));
        int[] ofX = Movement.join(batch, new int[] {rows, inner});
        int[] ofY = Movement.join(batch, new int[] {inner, columns});
        int[] shape = Movement.join(batch, new int[] {rows, columns});
        Value.Host host = in -> {
            float[] first = Movement.expand(in[0], x.shape, ofX);
            float[] second = Movement.expand(in[1], y.shape, ofY);
            float[] result = new float[Value.size(shape)];
            for (int at = 0; at < first.length; at++) {
                int into = at / inner * columns;
                int from = (at / inner / rows * inner + at % inner) * columns;
                for (int column = 0; column < columns; column++) {
                    result[into + column] += first[at] * second[from + column];
                }
            }
            return result;
        };
        long work = PRODUCT_WORK * inner * Value.size(shape);
        return Value.of(shape, Step.of(host, in -> in.get(0).matMul(in.get(1)), work, Linearity.FACTOR), x, y);
    }

    /** The axis is kept, with a length of 1. */
    static Value sum(Value x, int axis) {
        Consumer<double[]> host = line -> line[0] = sum(line);
        return alongAxis(x, axis, 1, host, in -> in.get(0).sum(new int[] {in.axis(axis)}, true));
    }

    /** The axis is kept, with a length of 1. */
    static Value max(Value x, int axis) {
        Consumer<double[]> host = line -> line[0] = max(line);
        return alongAxis(x, axis, 1, host, in -> in.get(0).max(new int[] {in.axis(axis)}, true));
    }

    static Value softmax(Value x, int axis) {
        Consumer<double[]> host = line -> {
            double highest = max(line);
            Arrays.setAll(line, at -> Math.exp(line[at] - highest));
            double total = sum(line);
            Arrays.setAll(line, at -> line[at] / total);
        };
        return alongAxis(x, axis, x.shape[axis], host, in -> in.get(0).softmax(in.axis(axis)));
    }

    static Value logSoftmax(Value x, int axis) {
        Consumer<double[]> host = line -> {
            double highest = max(line);
            double total = Arrays.stream(line).map(y -> Math.exp(y - highest)).sum();
            Arrays.setAll(line, at -> line[at] - highest - Math.log(total));
        };
        return alongAxis(x, axis, x.shape[axis], host, in -> in.get(0).logSoftmax(in.axis(axis)));
    }

    /** Each run of so many numbers with a mean of 0 and a variance of 1. */
    static Value normalise(Value x, int length, float epsilon) {
        Consumer<double[]> host = line -> {
            double mean = sum(line) / length;
            double squares = 0;
            for (double number : line) {
                squares += (number - mean) * (number - mean);
            }
            double deviation = Math.sqrt(squares / length + epsilon);
            Arrays.setAll(line, at -> (line[at] - mean) / deviation);
        };
        Value source = Movement.beforeReshape(x);
        boolean fits = source.rank() > 0 && source.shape[source.axis(-1)] == length;
        Value lines = fits ? source : x.reshape(x.size() / length, length);
        Step step = Step.of(
                byLine(lines, lines.axis(-1), length, host),
                in -> LayerNorm.layerNorm(in.get(0), new Shape(length), in.get(1), in.get(2), epsilon)
                        .head(),
                LINE_WORK * x.size(),
                Linearity.NONE);
        return Value.of(lines.shape, step, lines, Value.constant(at -> 1, length), Value.constant(at -> 0, length))
                .reshape(x.shape);
    }

    private static Value alongAxis(
            Value x, int axis, int kept, Consumer<double[]> host, Function<Operands, NDArray> device) {
        Step step = Step.of(byLine(x, axis, kept, host), device, LINE_WORK * x.size(), Linearity.NONE);
        return Value.of(x.shapeWith(axis, kept), step, x);
    }

    /** Changes each line along an axis in place, and keeps its first so many numbers. */
    private static Value.Host byLine(Value x, int axis, int kept, Consumer<double[]> change) {
        int length = x.shape[axis];
        require(length > 0, x + " is empty");
        int inner = x.size(axis + 1, x.rank());
        int lines = x.size() / length;
        return in -> {
            float[] result = new float[lines * kept];
            double[] line = new double[length];
            for (int number = 0; number < lines; number++) {
                int outer = number / inner;
                int offset = number % inner;
                for (int at = 0; at < length; at++) {
                    line[at] = in[0][(outer * length + at) * inner + offset];
                }
                change.accept(line);
                for (int at = 0; at < kept; at++) {
                    result[(outer * kept + at) * inner + offset] = (float) line[at];
                }
            }
            return result;
        };
    }

    private static double sum(double[] line) {
        double sum = 0;
        for (double number : line) {
            sum += number;
        }
        return sum;
    }

    private static double max(double[] line) {
        double highest = Double.NEGATIVE_INFINITY;
        for (double number : line) {
            highest = Math.max(highest, number);
        }
        return highest;
    }
}
