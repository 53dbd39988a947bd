package dev.gamescape.nn.graph;

import static dev.gamescape.nn.graph.Value.require;

import dev.gamescape.nn.graph.Node.Result;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** ONNX's operators that pick or replace a tensor's entries. */
final class IndexOperators {
    private IndexOperators() {}

    static void addTo(Operators all) {
        all.add("Slice", IndexOperators::slice);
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
        all.add("ScatterND", IndexOperators::scatter);
        all.add("ScatterElements", IndexOperators::scatterElements);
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

    private static Value slice(Node node) {
        Value x = node.in(0);
        int[] starts = node.in(1).integers();
        for (int at = 0; at < starts.length; at++) {
            int axis = x.axis(node.optional(3).isPresent() ? node.in(3).integers()[at] : at);
            int step = node.optional(4).isPresent() ? node.in(4).integers()[at] : 1;
            int length = x.shape[axis];
            int last = step < 0 ? length - 1 : length;
            int start = ShapeOperators.within(starts[at], length, 0, last);
            int end = ShapeOperators.within(node.in(2).integers()[at], length, step < 0 ? -1 : 0, last);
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

    private static Value scatter(Node node) {
        return assigned(node, indexed(node.in(0), node.in(1)), flatIndices(node.in(0), node.in(1)));
    }

    private static Value scatterElements(Node node) {
        Value x = node.in(0);
        Value indices = node.in(1);
        Value flat = Value.scalar(0);
        for (int axis = 0; axis < x.rank(); axis++) {
            Value place =
                    axis == node.axis(0) ? Movement.fromStart(indices, x.shape[axis]) : Axes.counting(indices, axis);
            flat = flat.times(x.shape[axis]).plus(place);
        }
        return assigned(node, x.reshape(x.size()), flat);
    }

    /** With the node's updates at some fixed places along the first axis. */
    private static Value assigned(Node node, Value old, Value where) {
        require(node.text("reduction", "none").equals("none"), "a reduction is not supported");
        int[] places = where.integers();
        int[] source = IntStream.range(0, old.shape[0]).toArray();
        for (int update = 0; update < places.length; update++) {
            source[places[update]] = source.length + update;
        }
        Value both = Movement.concat(List.of(old, node.in(2).reshape(old.shapeWith(0, places.length))), 0);
        return Movement.take(both, 0, Value.constant(at -> source[at], source.length))
                .reshape(node.in(0).shape);
    }
}
