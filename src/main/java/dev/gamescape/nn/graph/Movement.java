package dev.gamescape.nn.graph;

import static dev.gamescape.nn.graph.Value.require;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDArrays;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.types.DataType;
import ai.djl.ndarray.types.SparseFormat;
import ai.djl.nn.core.Embedding;
import ai.djl.pytorch.engine.PtNDArray;
import ai.djl.pytorch.jni.JniUtils;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.graph.Value.Linearity;
import dev.gamescape.nn.graph.Value.Step;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The steps that move numbers and compute nothing, in plain Java and on the device. */
final class Movement {
    /** What it costs to move a number in plain Java. */
    private static final long WORK = 15;

    private static final Step RESHAPE = Step.of(in -> in[0], in -> in.shaped(in.get(0)), 0, Linearity.ALL);

    private Movement() {}

    static Value reshape(Value x, int... shape) {
        require(Value.size(shape) == x.size(), x + " cannot be reshaped to " + Arrays.toString(shape));
        Value source = beforeReshape(x);
        return Arrays.equals(source.shape, shape) ? source : Value.of(shape, RESHAPE, source);
    }

    /** The same numbers as they were computed. A step that takes these in any shape saves a call into the engine. */
    @SuppressWarnings("ReferenceEquality") // All reshapes share one step.
    static Value beforeReshape(Value x) {
        return x.step == RESHAPE ? x.inputs.get(0) : x;
    }

    /** With axes of length 1 in front. */
    static Value withRank(Value x, int rank) {
        return x.reshape(withRank(x.shape, rank));
    }

    private static int[] withRank(int[] shape, int rank) {
        return IntStream.range(shape.length - rank, shape.length)
                .map(axis -> axis < 0 ? 1 : shape[axis])
                .toArray();
    }

    static int[] join(int[]... parts) {
        return Arrays.stream(parts).flatMapToInt(Arrays::stream).toArray();
    }

    /** The shape to which two others broadcast. */
    static int[] broadcast(int[] first, int[] second) {
        int[] shape = withRank(first, Math.max(first.length, second.length));
        int[] other = withRank(second, shape.length);
        for (int axis = 0; axis < shape.length; axis++) {
            require(
                    shape[axis] == other[axis] || shape[axis] == 1 || other[axis] == 1,
                    Arrays.toString(first) + " and " + Arrays.toString(second) + " do not broadcast");
            shape[axis] = shape[axis] == 1 ? other[axis] : shape[axis];
        }
        return shape;
    }

    static Value expand(Value value, int... wanted) {
        int[] shape = broadcast(value.shape, wanted);
        Value x = withRank(value, shape.length);
        return Arrays.equals(x.shape, shape)
                ? x
                : moved(x, shape, strides(x.shape), 0, in -> in.get(0).broadcast(in.shape(shape)));
    }

    /** The same in plain Java, for shapes of one rank. */
    static float[] expand(float[] x, int[] shape, int[] wanted) {
        return Arrays.equals(shape, wanted) ? x : strided(x, wanted, strides(shape), 0);
    }

    static Value permute(Value x, int... axes) {
        int[] inOrder = IntStream.range(0, x.rank()).toArray();
        require(Arrays.equals(Arrays.stream(axes).sorted().toArray(), inOrder), "the axes are no order of " + x);
        int[] shape = Arrays.stream(axes).map(axis -> x.shape[axis]).toArray();
        int[] longer = Arrays.stream(axes).filter(axis -> x.shape[axis] > 1).toArray();
        if (Arrays.equals(longer, Arrays.stream(longer).sorted().toArray())) {
            return x.reshape(shape);
        }
        int[] strides = strides(x.shape);
        return moved(x, shape, Arrays.stream(axes).map(axis -> strides[axis]).toArray(), 0, in -> {
            int[] order = new int[in.axis(axes.length)];
            Arrays.setAll(order, axis -> axis < in.axis(0) ? axis : in.axis(axes[axis - in.axis(0)]));
            return in.get(0).transpose(order);
        });
    }

    /** With two axes exchanged. */
    static Value swap(Value x, int first, int second) {
        int[] axes = IntStream.range(0, x.rank()).toArray();
        axes[x.axis(first)] = x.axis(second);
        axes[x.axis(second)] = x.axis(first);
        return permute(x, axes);
    }

    /** So many entries along an axis, {@code step} apart. */
    static Value slice(Value x, int axis, int from, int count, int step) {
        if (step < 0) {
            return take(x, axis, Value.constant(at -> from + at * step, count));
        }
        long to = from + (count - 1L) * step + 1;
        require(count == 0 || (from >= 0 && to <= x.shape[axis]), "a part lies outside " + x);
        int[] shape = x.shapeWith(axis, count);
        if (count == 0 || count == x.shape[axis]) {
            return count == 0 ? Value.constant(new float[0], shape) : x;
        }
        int[] strides = strides(x.shape);
        int first = from * strides[axis];
        strides[axis] *= step;
        return moved(
                x, shape, strides, first, in -> JniUtils.slice((PtNDArray) in.get(0), in.axis(axis), from, to, step));
    }

    private static Value moved(Value x, int[] shape, int[] strides, int first, Function<Operands, NDArray> device) {
        Value.Host host = in -> strided(in[0], shape, strides, first);
        return Value.of(shape, Step.of(host, device, WORK * Value.size(shape), Linearity.ALL), x);
    }

    /** 0 for an axis of length 1, so that it broadcasts. */
    private static int[] strides(int[] shape) {
        int[] strides = new int[shape.length];
        for (int axis = shape.length - 1, stride = 1; axis >= 0; stride *= shape[axis--]) {
            strides[axis] = shape[axis] == 1 ? 0 : stride;
        }
        return strides;
    }

    private static float[] strided(float[] x, int[] shape, int[] strides, int first) {
        float[] result = new float[Value.size(shape)];
        int[] index = new int[shape.length];
        int last = shape.length - 1;
        for (int at = 0, from = first; at < result.length; ) {
            for (int entry = 0; entry < shape[last]; entry++) {
                result[at++] = x[from + entry * strides[last]];
            }
            for (int axis = last - 1; axis >= 0; axis--) {
                from += strides[axis];
                if (++index[axis] < shape[axis]) {
                    break;
                }
                from -= strides[axis] * shape[axis];
                index[axis] = 0;
            }
        }
        return result;
    }

    static Value concat(List<Value> all, int axis) {
        Value[] parts = all.stream().filter(part -> part.size() > 0).toArray(Value[]::new);
        if (parts.length < 2) {
            return parts.length == 0 ? all.get(0) : parts[0];
        }
        int[] shape = parts[0].shapeWith(
                axis, Arrays.stream(parts).mapToInt(part -> part.shape[axis]).sum());
        for (Value part : parts) {
            require(Arrays.equals(part.shapeWith(axis, shape[axis]), shape), all + " cannot be joined");
        }
        int size = Value.size(shape);
        int lines = parts[0].size(0, axis);
        Value.Host host = in -> {
            float[] result = new float[size];
            for (int line = 0, at = 0; line < lines; line++) {
                for (float[] part : in) {
                    System.arraycopy(part, line * (part.length / lines), result, at, part.length / lines);
                    at += part.length / lines;
                }
            }
            return result;
        };
        Function<Operands, NDArray> device = in -> NDArrays.concat(
                new NDList(
                        IntStream.range(0, parts.length).mapToObj(in::expanded).toList()),
                in.axis(axis));
        return Value.of(shape, Step.of(host, device, size, Linearity.ALL), parts);
    }

    /** The entries at some places along an axis, which takes the places' shape. */
    static Value take(Value x, int axis, Value places) {
        int[] shape = join(Arrays.copyOf(x.shape, axis), places.shape, Arrays.copyOfRange(x.shape, axis + 1, x.rank()));
        if (places.kind == Value.Kind.CONSTANT && places.size() == 1) {
            return slice(x, axis, fromStart(places, x.shape[axis]).integers()[0], 1, 1)
                    .reshape(shape);
        }
        int outer = x.size(0, axis);
        int inner = x.size(axis + 1, x.rank());
        return gather(x.reshape(outer, x.shape[axis], inner), 1, places.reshape(1, places.size(), 1))
                .reshape(shape);
    }

    /** Each entry from its own place along an axis. On the other axes, the places broadcast to {@code x}. */
    static Value gather(Value x, int axis, Value indices) {
        Value places = fromStart(indices, x.shape[axis]);
        int[] shape = x.shapeWith(axis, places.shape[axis]);
        require(Arrays.equals(broadcast(places.shape, shape), shape), "the indices " + places + " do not fit " + x);
        int length = x.shape[axis];
        int inner = x.size(axis + 1, x.rank());
        Value.Host host = in -> {
            float[] result = expand(in[1], places.shape, shape).clone();
            for (int at = 0; at < result.length; at++) {
                if (!(result[at] >= 0 && result[at] < length)) {
                    throw new IndexOutOfBoundsException("index " + (int) result[at] + " of " + length);
                }
                result[at] = in[0][(at / inner / shape[axis] * length + (int) result[at]) * inner + at % inner];
            }
            return result;
        };
        boolean wholeRows = x.size(0, axis) == 1 && places.size() == shape[axis];
        Function<Operands, NDArray> device = in -> {
            NDArray index = Tensors.as(in.expanded(1), DataType.INT64);
            // The gradient of a gather would have a copy of the table for each row.
            return wholeRows && in.isShared(0)
                    ? in.shaped(Embedding.embedding(index, in.get(0).reshape(length, inner), SparseFormat.DENSE)
                            .head())
                    : in.expanded(0).gather(index.broadcast(in.shape(shape)), in.axis(axis));
        };
        return Value.of(shape, Step.of(host, device, 4 * WORK * Value.size(shape), Linearity.NONE), x, places);
    }

    /** A negative index counts from the end. */
    static Value fromStart(Value indices, int length) {
        return indices.plus(
                Pointwise.Binary.GREATER.of(Value.scalar(0), indices).times(length));
    }
}
