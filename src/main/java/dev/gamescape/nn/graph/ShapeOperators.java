package dev.gamescape.nn.graph;

import static dev.gamescape.nn.graph.Value.require;

import ai.onnx.proto.OnnxMl.AttributeProto;
import ai.onnx.proto.OnnxMl.TensorProto.DataType;
import dev.gamescape.base.BadInputException;
import dev.gamescape.nn.graph.Node.Result;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** ONNX's operators for constants, shapes and indices. */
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
        addIndices(all);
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

    private static void addIndices(Operators all) {
        all.add("Slice", ShapeOperators::slice);
        all.addGeneral("Split", node -> {
            int length = node.in(0).shape[node.axis(0)];
            int parts = node.proto().getOutputCount();
            return split(node, node.optional(1).orElse(Value.scalar(Math.ceil((double) length / parts)))).stream()
                    .map(part -> new Result(part, node.result(0).type()))
                    .toList();
        });
        all.addGeneral("SplitToSequence", node -> {
            boolean drops = node.optional(1).isEmpty() && node.integer("keepdims", 1) == 0;
            List<Value> parts = split(node, node.optional(1).orElse(Value.scalar(1))).stream()
                    .map(part -> drops ? Axes.without(part, node.axis(0)) : part)
                    .toList();
            return List.of(new Result(parts, node.result(0).type()));
        });
        all.add("SequenceAt", node -> {
            List<Value> sequence = node.result(0).values();
            return sequence.get(Movement.fromStart(node.in(1), sequence.size()).integers()[0]);
        });
        all.add("Gather", node -> Movement.take(node.in(0), node.axis(0), node.in(1)));
        all.add("GatherElements", node -> {
            Value x = node.in(0);
            for (int axis = 0; axis < x.rank(); axis++) {
                x = axis == node.axis(0) ? x : Movement.slice(x, axis, 0, node.in(1).shape[axis], 1);
            }
            return Movement.gather(x, node.axis(0), node.in(1));
        });
        all.add("GatherND", node -> {
            require(!node.flag("batch_dims"), "batch_dims is not supported");
            return Movement.take(indexed(node.in(0), node.in(1)), 0, flatIndices(node.in(0), node.in(1)));
        });
        all.add("ScatterND", ShapeOperators::scatter);
        all.addGeneral("OneHot", node -> {
            int depth = node.in(1).integers()[0];
            Value index = Axes.with(Movement.fromStart(node.in(0), depth), node.integer("axis", -1));
            Value places = Axes.along(Value.constant(at -> at, depth), index, index.axis(node.integer("axis", -1)));
            Value hot = Pointwise.Binary.EQUAL.of(index, places);
            float[] offAndOn = node.in(2).numbers();
            return List.of(new Result(
                    Pointwise.where(hot, Value.scalar(offAndOn[1]), Value.scalar(offAndOn[0])),
                    node.result(2).type()));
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
    private static int within(int place, int length, int low, int high) {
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

    private static Value slice(Node node) {
        Value x = node.in(0);
        int[] starts = node.in(1).integers();
        for (int at = 0; at < starts.length; at++) {
            int axis = x.axis(node.optional(3).isPresent() ? node.in(3).integers()[at] : at);
            int step = node.optional(4).isPresent() ? node.in(4).integers()[at] : 1;
            int length = x.shape[axis];
            int last = step < 0 ? length - 1 : length;
            int start = within(starts[at], length, 0, last);
            int end = within(node.in(2).integers()[at], length, step < 0 ? -1 : 0, last);
            x = Movement.slice(x, axis, start, (int) Math.max(0, Math.ceil((double) (end - start) / step)), step);
        }
        return x;
    }

    /** {@code lengths} has one for each part, or is a scalar for all. */
    private static List<Value> split(Node node, Value lengths) {
        int axis = node.axis(0);
        int total = node.in(0).shape[axis];
        int[] given = lengths.integers();
        require(lengths.rank() > 0 || given[0] > 0, "its parts are empty");
        List<Value> parts = new ArrayList<>();
        for (int from = 0; lengths.rank() == 0 ? from < total : parts.size() < given.length; ) {
            int length = lengths.rank() == 0 ? Math.min(given[0], total - from) : given[parts.size()];
            parts.add(Movement.slice(node.in(0), axis, from, length, 1));
            from += length;
        }
        return parts;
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

    /** With the axes that the indices name made into one. */
    private static Value indexed(Value x, Value indices) {
        int named = indices.shape[indices.axis(-1)];
        return x.reshape(Movement.join(new int[] {x.size(0, named)}, Arrays.copyOfRange(x.shape, named, x.rank())));
    }

    /** The places along that axis. */
    private static Value flatIndices(Value x, Value indices) {
        int last = indices.axis(-1);
        Value flat = Value.scalar(0);
        for (int axis = 0; axis < indices.shape[last]; axis++) {
            flat = flat.times(x.shape[axis])
                    .plus(Movement.fromStart(Movement.slice(indices, last, axis, 1, 1), x.shape[axis]));
        }
        return Axes.without(flat, last);
    }

    /** An assignment to fixed places. */
    private static Value scatter(Node node) {
        require(node.text("reduction", "none").equals("none"), "a reduction is not supported");
        Value old = indexed(node.in(0), node.in(1));
        int[] places = flatIndices(node.in(0), node.in(1)).integers();
        int[] source = IntStream.range(0, old.shape[0]).toArray();
        for (int update = 0; update < places.length; update++) {
            source[places[update]] = source.length + update;
        }
        Value both = Movement.concat(List.of(old, node.in(2).reshape(old.shapeWith(0, places.length))), 0);
        return Movement.take(both, 0, Value.constant(at -> source[at], source.length))
                .reshape(node.in(0).shape);
    }
}
