package dev.gamescape.nn.graph;

import static dev.gamescape.nn.graph.Value.require;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Operations along axes that are made of other steps. */
final class Axes {
    private Axes() {}

    /** Without some axes of length 1. */
    static Value without(Value x, int... axes) {
        List<Integer> dropped = Arrays.stream(axes).map(x::axis).boxed().toList();
        return x.reshape(IntStream.range(0, x.rank())
                .filter(axis -> !dropped.contains(axis))
                .map(axis -> x.shape[axis])
                .toArray());
    }

    /** With new axes of length 1, at their places in the result. */
    static Value with(Value x, int... axes) {
        int[] shape = new int[x.rank() + axes.length];
        List<Integer> added = Arrays.stream(axes)
                .mapToObj(axis -> axis < 0 ? axis + shape.length : axis)
                .toList();
        for (int axis = 0, own = 0; axis < shape.length; axis++) {
            shape[axis] = added.contains(axis) ? 1 : x.shape[own++];
        }
        return x.reshape(shape);
    }

    /** A vector that broadcasts along an axis of {@code x}. */
    static Value along(Value vector, Value x, int axis) {
        int[] shape = new int[x.rank()];
        Arrays.setAll(shape, each -> each == axis ? vector.size() : 1);
        return vector.reshape(shape);
    }

    /** 0, 1, 2 and so on along an axis of {@code x}. */
    static Value counting(Value x, int axis) {
        return along(Value.constant(at -> at, x.shape[axis]), x, axis);
    }

    /** An axis, and all after it. */
    static int[] from(int axis, Value x) {
        return IntStream.range(axis, x.rank()).toArray();
    }

    /** Reduces some axes, each to a length of 1. */
    static Value reduce(Value x, int[] axes, BiFunction<Value, Integer, Value> reduction) {
        Value reduced = x;
        for (int axis : axes) {
            reduced = x.shape[x.axis(axis)] == 1 ? reduced : reduction.apply(reduced, x.axis(axis));
        }
        return reduced;
    }

    static Value mean(Value x, int... axes) {
        Value sum = reduce(x, axes, Layers::sum);
        return sum.over(Value.scalar((double) x.size() / sum.size()));
    }

    static Value min(Value x, int axis) {
        return Layers.max(x.times(-1), axis).times(-1);
    }

    static Value product(Value x, int axis) {
        return IntStream.range(0, x.shape[axis])
                .mapToObj(at -> Movement.slice(x, axis, at, 1, 1))
                .reduce(Value::times)
                .orElseThrow();
    }

    /** The place of the first or the last maximum. The axis is kept. */
    static Value argMax(Value x, int axis, boolean last) {
        Value highest = Pointwise.Binary.EQUAL.of(x, Layers.max(x, axis));
        Value end = Value.scalar(x.shape[axis] - 1.0);
        return last
                ? Layers.max(highest.times(counting(x, axis)), axis)
                : end.minus(Layers.max(highest.times(end.minus(counting(x, axis))), axis));
    }

    /** With entries before and after those of an axis, in one of ONNX's modes. A negative number of them cuts. */
    static Value pad(Value x, int axis, int before, int after, String mode, Value filling) {
        int length = x.shape[axis];
        if (mode.equals("constant") || (before <= 0 && after <= 0)) {
            return Movement.concat(
                    List.of(
                            Movement.expand(filling, x.shapeWith(axis, Math.max(0, before))),
                            Movement.slice(
                                    x,
                                    axis,
                                    Math.max(0, -before),
                                    length + Math.min(0, before) + Math.min(0, after),
                                    1),
                            Movement.expand(filling, x.shapeWith(axis, Math.max(0, after)))),
                    axis);
        }
        require(mode.matches("edge|wrap|reflect"), "its mode is not supported");
        IntUnaryOperator source =
                switch (mode) {
                    case "edge" -> at -> Math.max(0, Math.min(length - 1, at));
                    case "wrap" -> at -> Math.floorMod(at, length);
                    default -> at -> length - 1 - Math.abs(length - 1 - Math.abs(at));
                };
        return Movement.take(x, axis, Value.constant(at -> source.applyAsInt(at - before), before + length + after));
    }

    /** Einstein's summation, for one or two inputs in which no letter repeats. */
    static Value einsum(String equation, List<Value> inputs) {
        String[] sides = equation.replace(" ", "").split("->", -1);
        String[] terms = sides[0].split(",", -1);
        require(
                sides.length == 2 && terms.length == inputs.size() && terms.length <= 2,
                "only equations with \"->\" and one or two inputs are supported");
        String spread = "";
        for (int input = 0; input < terms.length; input++) {
            int axes =
                    inputs.get(input).rank() - terms[input].replace("...", "").length();
            String digits = "9876543210".substring(10 - axes);
            terms[input] = terms[input].replace("...", digits);
            spread = digits.length() > spread.length() ? digits : spread;
        }
        String result = sides[1].replace("...", spread);
        String first = terms[0];
        String second = terms.length == 1 ? "" : terms[1];
        String batch = among(among(first, second, true), result, true);
        String inner = among(among(first, second, true), result, false);
        String rows = among(among(first, second, false), result, true);
        String columns = among(among(second, first, false), result, true);
        Value x = arranged(inputs.get(0), first, batch + rows + inner);
        Value y = terms.length == 1 ? Value.scalar(1) : arranged(inputs.get(1), second, batch + inner + columns);
        int shared = batch.length();
        int[] rowAxes = Arrays.copyOfRange(x.shape, shared, shared + rows.length());
        int[] columnAxes = Arrays.copyOfRange(y.shape, shared + inner.length(), y.rank());
        Value product = Layers.matMul(matrices(x, shared, rows.length()), matrices(y, shared, inner.length()));
        return arranged(
                product.reshape(Movement.join(Arrays.copyOf(product.shape, shared), rowAxes, columnAxes)),
                batch + rows + columns,
                result);
    }

    /** The letters that are among the others, or those that are not. */
    private static String among(String letters, String others, boolean wanted) {
        StringBuilder kept = new StringBuilder();
        letters.chars().filter(letter -> others.indexOf(letter) >= 0 == wanted).forEach(kept::appendCodePoint);
        return kept.toString();
    }

    /** With the axes in the order of {@code wanted}, and summed over the others. */
    private static Value arranged(Value x, String letters, String wanted) {
        String others = among(letters, wanted, false);
        Value ordered = Movement.permute(
                x, (wanted + others).chars().map(letters::indexOf).toArray());
        int[] summed = IntStream.range(wanted.length(), x.rank()).toArray();
        return without(reduce(ordered, summed, Layers::sum), summed);
    }

    private static Value matrices(Value x, int batchAxes, int rowAxes) {
        int[] matrix = {x.size(batchAxes, batchAxes + rowAxes), x.size(batchAxes + rowAxes, x.rank())};
        return x.reshape(Movement.join(Arrays.copyOf(x.shape, batchAxes), matrix));
    }
}
