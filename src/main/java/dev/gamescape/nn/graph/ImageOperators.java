package dev.gamescape.nn.graph;

import static dev.gamescape.nn.graph.Value.require;
import static dev.gamescape.nn.graph.Value.scalar;

import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** ONNX's operators for images, and for sequences, which are images of one row. */
final class ImageOperators {
    private ImageOperators() {}

    static void addTo(Operators all) {
        all.add("Conv", node -> {
            Value weight = node.in(1);
            Value bias = node.optional(2).orElseGet(() -> Value.constant(at -> 0, weight.shape[0]));
            return windowed(
                    node,
                    node.in(0),
                    Arrays.copyOfRange(weight.shape, 2, weight.rank()),
                    (window, x) -> window.convolve(x, asImages(weight), bias, node.integer("group", 1)));
        });
        all.add("MaxPool", node -> pool(node, node.in(0)));
        all.add("AveragePool", node -> {
            Value mean = pool(node, node.in(0));
            // DJL's pooling always counts the padding, so its share is divided out.
            return node.flag("count_include_pad")
                    ? mean
                    : mean.over(pool(node, Value.constant(at -> 1, node.in(0).shape)));
        });
        all.add("GlobalAveragePool", node -> Axes.mean(node.in(0), Axes.from(2, node.in(0))));
        all.add("GlobalMaxPool", node -> Axes.reduce(node.in(0), Axes.from(2, node.in(0)), Layers::max));
        all.add("ConvTranspose", ImageOperators::convolveTransposed);
        all.add("Resize", ImageOperators::resize);
    }

    private static Value pool(Node node, Value input) {
        boolean max = node.proto().getOpType().equals("MaxPool");
        return windowed(
                node,
                input,
                node.integers("kernel_shape").orElseThrow(),
                (window, x) -> window.pool(x, max, node.flag("ceil_mode")));
    }

    private static Value asImages(Value x) {
        require(x.rank() == 3 || x.rank() == 4, "only one or two spatial axes are supported, and it is given " + x);
        return x.rank() == 3 ? Axes.with(x, 2) : x;
    }

    /** Padding that differs between the sides is added beforehand. */
    private static Value windowed(Node node, Value input, int[] given, BiFunction<Window, Value, Value> layer) {
        Value x = asImages(input);
        int[] kernel = both(given, 1);
        int[] stride = both(node.integers("strides").orElse(new int[0]), 1);
        int[] dilation = both(node.integers("dilations").orElse(new int[0]), 1);
        int[] pads = node.integers("pads").orElse(new int[0]);
        int[] before = both(Arrays.copyOf(pads, pads.length / 2), 0);
        int[] after = both(Arrays.copyOfRange(pads, pads.length / 2, pads.length), 0);
        String automatic = node.text("auto_pad", "");
        String operator = node.proto().getOpType();
        for (int axis = 0; axis < 2; axis++) {
            require(
                    Math.min(kernel[axis], Math.min(stride[axis], dilation[axis])) > 0 && before[axis] >= 0,
                    "its window is impossible");
            if (automatic.startsWith("SAME")) {
                int span = dilation[axis] * (kernel[axis] - 1);
                int total = Math.max(0, span - (x.shape[2 + axis] - 1) % stride[axis]);
                before[axis] = (total + (automatic.equals("SAME_LOWER") ? 1 : 0)) / 2;
                after[axis] = total - before[axis];
            }
            if (before[axis] != after[axis]) {
                require(
                        !node.flag("ceil_mode"),
                        "padding that differs between the sides is not supported with ceil_mode");
                Value filling = scalar(operator.equals("MaxPool") ? Double.NEGATIVE_INFINITY : 0);
                x = Axes.pad(x, 2 + axis, before[axis], after[axis], "constant", filling);
                before[axis] = 0;
            }
        }
        Value result = layer.apply(new Window(kernel, stride, before, dilation), x);
        return input.rank() == 3 ? Axes.without(result, 2) : result;
    }

    /** The entries for the height and the width, of which the last ones are given. */
    private static int[] both(int[] given, int otherwise) {
        return IntStream.range(given.length - 2, given.length)
                .map(axis -> axis < 0 ? otherwise : given[axis])
                .toArray();
    }

    /** A convolution with the mirrored weights, over an input with zeros between its cells. */
    private static Value convolveTransposed(Node node) {
        require(
                node.text("auto_pad", "NOTSET").equals("NOTSET")
                        && node.attribute("output_shape").isEmpty(),
                "its padding must be given as pads");
        Value x = asImages(node.in(0));
        Value weight = asImages(node.in(1));
        int[] dilation = both(node.integers("dilations").orElse(new int[0]), 1);
        int[] pads = node.integers("pads").orElse(new int[0]);
        for (int axis = 2; axis < 4; axis++) {
            int stride = both(node.integers("strides").orElse(new int[0]), 1)[axis - 2];
            int span = dilation[axis - 2] * (weight.shape[axis] - 1);
            int before = span - both(Arrays.copyOf(pads, pads.length / 2), 0)[axis - 2];
            int after = span
                    - both(Arrays.copyOfRange(pads, pads.length / 2, pads.length), 0)[axis - 2]
                    + both(node.integers("output_padding").orElse(new int[0]), 0)[axis - 2];
            Value spaced = Axes.pad(Axes.with(x, axis + 1), axis + 1, 0, stride - 1, "constant", scalar(0))
                    .reshape(x.shapeWith(axis, x.shape[axis] * stride));
            x = Axes.pad(spaced, axis, before, after - (stride - 1), "constant", scalar(0));
            weight = Movement.slice(weight, axis, weight.shape[axis] - 1, weight.shape[axis], -1);
        }
        int groups = node.integer("group", 1);
        int[] own = weight.shape;
        Value filters = Movement.swap(weight.reshape(groups, own[0] / groups, own[1], own[2] * own[3]), 1, 2)
                .reshape(groups * own[1], own[0] / groups, own[2], own[3]);
        Value result = new Window(new int[] {own[2], own[3]}, new int[] {1, 1}, new int[2], dilation)
                .convolve(x, filters, node.optional(2).orElse(Value.constant(at -> 0, groups * own[1])), groups);
        return node.in(0).rank() == 3 ? Axes.without(result, 2) : result;
    }

    /** The forms that PyTorch's nearest and linear interpolation export to. */
    private static Value resize(Node node) {
        String form = node.text("mode", "nearest") + " " + node.text("coordinate_transformation_mode", "half_pixel");
        boolean nearest = form.equals("nearest asymmetric")
                && node.text("nearest_mode", "").equals("floor");
        require(
                (nearest || form.matches("linear (align_corners|(pytorch_)?half_pixel)"))
                        && !node.flag("antialias")
                        && node.attribute("axes").isEmpty()
                        && node.text("keep_aspect_ratio_policy", "stretch").equals("stretch"),
                "only PyTorch's nearest and linear interpolation are supported");
        Value x = node.in(0);
        boolean sized = node.optional(3).isPresent();
        for (int axis = 2; axis < x.rank(); axis++) {
            int length = x.shape[axis];
            double scale = sized
                    ? node.in(3).numbers()[axis] / (double) length
                    : node.in(2).numbers()[axis];
            int count = sized ? node.in(3).integers()[axis] : (int) (length * scale);
            IntToDoubleFunction source =
                    switch (form) {
                        case "nearest asymmetric" -> at -> Math.floor((float) (at / scale));
                        case "linear align_corners" -> at -> at * (length - 1.0) / Math.max(1, count - 1);
                        default -> at -> count == 1 && form.contains("pytorch") ? 0 : (at + 0.5) / scale - 0.5;
                    };
            IntToDoubleFunction inside = at -> Math.max(0, Math.min(length - 1, source.applyAsDouble(at)));
            Value shares = Value.constant(
                    at -> Math.max(0, 1 - Math.abs(inside.applyAsDouble(at / length) - at % length)), count, length);
            x = Movement.swap(Layers.dense(Movement.swap(x, axis, -1), shares, null), axis, -1);
        }
        return x;
    }
}
