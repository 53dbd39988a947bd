package dev.gamescape.nn.graph;

import ai.djl.ndarray.NDArray;
import dev.gamescape.base.BadInputException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A tensor of a graph, with the step that computes it. Two values are equal only if they are the same object. */
final class Value {
    private static final int MAX_SIZE = 1 << 27;

    /** What a value depends on. */
    enum Kind {
        CONSTANT,
        WEIGHTS,
        OBSERVATION
    }

    /** One step in plain Java. It changes none of its inputs, and may return one. */
    interface Host {
        float[] apply(float[][] inputs);
    }

    /** Which weights scale a step's result: those that scale all its inputs, all but the first, or either factor. */
    enum Linearity {
        NONE,
        ALL,
        LAYER,
        FACTOR
    }

    /**
     * How a value follows from its inputs.
     *
     * @param host makes the step for one network, from those inputs that no observation changes. The others are null
     * @param work its cost in plain Java, in multiplications of a dense layer. It is 0 if nothing is computed or moved
     */
    record Step(Function<float[][], Host> host, Function<Operands, NDArray> device, long work, Linearity linearity) {
        static Step of(Host host, Function<Operands, NDArray> device, long work, Linearity linearity) {
            return new Step(fixed -> host, device, work, linearity);
        }
    }

    final int[] shape;
    final Kind kind;
    final List<Value> inputs;

    /** The length of the longest chain of steps that leads to it. */
    final int depth;

    /** Null for the observation, a weight and a constant. */
    final @Nullable Step step;

    private final float @Nullable [] numbers;

    private Value(int[] shape, Kind kind, List<Value> inputs, @Nullable Step step, float @Nullable [] numbers) {
        this.shape = shape;
        this.kind = kind;
        this.inputs = inputs;
        this.step = step;
        this.numbers = numbers;
        depth = inputs.stream().mapToInt(input -> input.depth + 1).max().orElse(0);
    }

    /** The observation, or a weight. */
    static Value given(Kind kind, int... shape) {
        return new Value(shape, kind, List.of(), null, null);
    }

    static Value constant(float[] numbers, int... shape) {
        require(numbers.length == size(shape), numbers.length + " numbers do not make " + Arrays.toString(shape));
        return new Value(shape, Kind.CONSTANT, List.of(), null, numbers);
    }

    static Value constant(IntToDoubleFunction entry, int... shape) {
        float[] numbers = new float[size(shape)];
        for (int at = 0; at < numbers.length; at++) {
            numbers[at] = (float) entry.applyAsDouble(at);
        }
        return constant(numbers, shape);
    }

    static Value scalar(double number) {
        return constant(new float[] {(float) number});
    }

    /** The result of a step, which is taken at once if all its inputs are constant. */
    static Value of(int[] shape, Step step, Value... inputs) {
        size(shape);
        Kind kind = Arrays.stream(inputs)
                .map(input -> input.kind)
                .max(Comparator.naturalOrder())
                .orElseThrow();
        if (kind != Kind.CONSTANT) {
            return new Value(shape, kind, List.of(inputs), step, null);
        }
        float[][] known = Arrays.stream(inputs).map(Value::numbers).toArray(float[][]::new);
        return constant(step.host.apply(known).apply(known), shape);
    }

    float[] numbers() {
        require(numbers != null, "a shape, an axis or a bound depends on the observation or on a weight");
        return Objects.requireNonNull(numbers);
    }

    /** A constant's whole numbers. Those beyond an int's range, which mean "to the end", stop at its ends. */
    int[] integers() {
        float[] known = numbers();
        int[] integers = new int[known.length];
        Arrays.setAll(integers, at -> (int) known[at]);
        return integers;
    }

    int rank() {
        return shape.length;
    }

    int size() {
        return size(shape);
    }

    /** The product of the axes from {@code from} up to, but without, {@code to}. */
    int size(int from, int to) {
        return size(Arrays.copyOfRange(shape, from, to));
    }

    static int size(int[] shape) {
        long size = 1;
        for (int length : shape) {
            size *= length;
            if (length < 0 || size > MAX_SIZE) {
                throw new BadInputException("a tensor of the shape " + Arrays.toString(shape)
                        + " is impossible, or has more than " + MAX_SIZE + " numbers");
            }
        }
        return (int) size;
    }

    /** An axis that may be counted from the end. */
    int axis(int axis) {
        require(axis >= -rank() && axis < rank(), this + " has no axis " + axis);
        return Math.floorMod(axis, rank());
    }

    /** The shape with another length of one axis. */
    int[] shapeWith(int axis, int length) {
        int[] changed = shape.clone();
        changed[axis] = length;
        return changed;
    }

    Value plus(Value other) {
        return Pointwise.Binary.ADD.of(this, other);
    }

    Value minus(Value other) {
        return Pointwise.Binary.SUBTRACT.of(this, other);
    }

    Value times(Value other) {
        return Pointwise.Binary.MULTIPLY.of(this, other);
    }

    Value times(double factor) {
        return factor == 1 ? this : times(scalar(factor));
    }

    Value over(Value other) {
        return Pointwise.Binary.DIVIDE.of(this, other);
    }

    Value then(UnaryOperator<Value> function) {
        return function.apply(this);
    }

    Value reshape(int... other) {
        return Movement.reshape(this, other);
    }

    static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new BadInputException(otherwise);
        }
    }

    @Override
    public String toString() {
        return Arrays.toString(shape);
    }
}
