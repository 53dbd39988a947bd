package dev.gamescape.nn.graph;

import ai.onnx.proto.OnnxMl.AttributeProto;
import ai.onnx.proto.OnnxMl.TensorProto.DataType;
import dev.gamescape.base.BadInputException;
import dev.gamescape.nn.graph.Node.Result;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** ONNX's operators for constants and shapes. */
final class ShapeOperators {
    private ShapeOperators() {}

    static void addTo(Operators all) {
        all.addGeneral("Constant", node -> List.of(constant(node.proto().getAttribute(0))));
        all.addGeneral("ConstantOfShape", node -> {
            Result one = node.attribute("value")
                    .map(ShapeOperators::constant)
                    .orElse(new Result(Value.scalar(0), DataType.FLOAT_VALUE));
            return List.of(new Result(
                    Movement.expand(one.values().get(0).reshape(), node.in(0).integers()), one.type()));
        });
        all.addGeneral("Identity", node -> List.of(node.result(0)));
        all.add("Shape", DataType.INT64, node -> {
            int[] shape = node.in(0).shape;
            int start = within(node.integer("start", 0), shape.length, 0, shape.length);
            int end = within(node.integer("end", shape.length), shape.length, start, shape.length);
            return Value.constant(at -> shape[start + at], end - start);
        });
        all.add("Size", DataType.INT64, node -> Value.scalar(node.in(0).size()));
        all.add("Range", node -> {
            double start = node.in(0).numbers()[0];
            double step = node.in(2).numbers()[0];
            int count = (int) Math.max(0, Math.ceil((float) ((node.in(1).numbers()[0] - start) / step)));
            return Value.constant(at -> start + at * step, count);
        });
        addShapes(all);
    }

    private static void addShapes(Operators all) {
        all.add("Reshape", ShapeOperators::reshape);
        all.add("Flatten", node -> {
            Value x = node.in(0);
            int axis = within(node.integer("axis", 1), x.rank(), 0, x.rank());
            return x.reshape(x.size(0, axis), x.size(axis, x.rank()));
        });
        all.add("Squeeze", node -> {
            Value x = node.in(0);
            return node.axes()
                    .map(axes -> Axes.without(x, axes))
                    .orElseGet(() -> x.reshape(
                            Arrays.stream(x.shape).filter(length -> length != 1).toArray()));
        });
        all.add("Unsqueeze", node -> Axes.with(node.in(0), node.in(1).integers()));
        all.add("Transpose", node -> {
            int rank = node.in(0).rank();
            int[] reversed =
                    IntStream.range(0, rank).map(axis -> rank - 1 - axis).toArray();
            return Movement.permute(node.in(0), node.integers("perm").orElse(reversed));
        });
        all.add("Expand", node -> Movement.expand(node.in(0), node.in(1).integers()));
        all.add("Tile", node -> {
            Value x = node.in(0);
            int[] repeats = node.in(1).integers();
            int[] spread = new int[2 * x.rank()];
            Arrays.setAll(spread, axis -> (axis % 2 == 0 ? repeats : x.shape)[axis / 2]);
            Arrays.setAll(repeats, axis -> spread[2 * axis] * spread[2 * axis + 1]);
            int[] added = IntStream.range(0, x.rank()).map(axis -> 2 * axis).toArray();
            return Movement.expand(Axes.with(x, added), spread).reshape(repeats);
        });
        all.add("Concat", node -> Movement.concat(node.all(), node.axis(0)));
        all.add("Pad", ShapeOperators::pad);
        all.add("Trilu", node -> {
            Value x = node.in(0);
            Value above = Axes.counting(x, x.axis(-1))
                    .minus(Axes.counting(x, x.axis(-2)))
                    .minus(node.optional(1).orElse(Value.scalar(0)));
            Value outside = Pointwise.relu(node.integer("upper", 1) == 0 ? above : above.times(-1));
            return Pointwise.where(outside, Value.scalar(0), x);
        });
    }

    private static Result constant(AttributeProto given) {
        return switch (given.getType()) {
            case TENSOR ->
                new Result(OnnxTensors.read(given.getT()), given.getT().getDataType());
            case FLOAT -> new Result(Value.scalar(given.getF()), DataType.FLOAT_VALUE);
            case INT -> new Result(Value.scalar((double) given.getI()), DataType.INT64_VALUE);
            case FLOATS -> new Result(Value.constant(given::getFloats, given.getFloatsCount()), DataType.FLOAT_VALUE);
            case INTS ->
                new Result(
                        Value.constant(at -> (double) given.getInts(at), given.getIntsCount()), DataType.INT64_VALUE);
            default -> throw new BadInputException("it holds no numbers");
        };
    }

    /** A place that may be counted from the end, kept within bounds. */
    static int within(int place, int length, int low, int high) {
        return Math.max(low, Math.min(high, place < 0 ? place + length : place));
    }

    private static Value reshape(Node node) {
        Value x = node.in(0);
        int[] shape = node.in(1).integers();
        Arrays.setAll(shape, axis -> shape[axis] == 0 && !node.flag("allowzero") ? x.shape[axis] : shape[axis]);
        int known =
                Value.size(Arrays.stream(shape).filter(length -> length != -1).toArray());
        Arrays.setAll(shape, axis -> shape[axis] == -1 ? x.size() / Math.max(1, known) : shape[axis]);
        return x.reshape(shape);
    }

    private static Value pad(Node node) {
        Value x = node.in(0);
        int[] pads = node.in(1).integers();
        Value filling = node.optional(2).orElse(Value.scalar(0)).reshape();
        for (int at = 0; at < pads.length / 2; at++) {
            int axis = x.axis(node.optional(3).isPresent() ? node.in(3).integers()[at] : at);
            x = Axes.pad(x, axis, pads[at], pads[pads.length / 2 + at], node.text("mode", "constant"), filling);
        }
        return x;
    }
}
