package dev.gamescape.nn.graph;

import static dev.gamescape.nn.graph.Value.require;
import static dev.gamescape.nn.graph.Value.scalar;

import dev.gamescape.nn.graph.Pointwise.Unary;
import java.util.stream.Stream;

/** ONNX's operators for a network's layers. */
final class LayerOperators {
    private static final double EPSILON = 1e-5;

    private LayerOperators() {}

    static void addTo(Operators all) {
        all.add("Gemm", LayerOperators::gemm);
        all.add("MatMul", node -> Layers.matMul(node.in(0), node.in(1)));
        all.add("Einsum", node -> Axes.einsum(node.text("equation", ""), node.all()));
        all.add("Attention", LayerOperators::attention);
        addNorms(all);
    }

    private static void addNorms(Operators all) {
        all.add("LayerNormalization", node -> {
            Value x = node.in(0);
            Value scaled = Layers.normalise(x, x.size(node.axis(-1), x.rank()), node.number("epsilon", EPSILON))
                    .times(node.in(1));
            return node.optional(2).map(scaled::plus).orElse(scaled);
        });
        all.add("RMSNormalization", node -> {
            Value x = node.in(0);
            Value meanSquare = Axes.mean(x.times(x), Axes.from(node.axis(-1), x));
            return x.over(meanSquare
                            .plus(scalar(node.number("epsilon", EPSILON)))
                            .then(Unary.SQRT))
                    .times(node.in(1));
        });
        all.add("InstanceNormalization", node -> groupNorm(node, node.in(0).shape[1]));
        all.add("GroupNormalization", node -> groupNorm(node, node.integer("num_groups", 1)));
        all.add("BatchNormalization", node -> {
            require(
                    !node.flag("training_mode") && node.proto().getOutputCount() == 1,
                    "a batch norm in training mode would make an action depend on the other rows of its batch. Export "
                            + "the module after eval(), which fixes the statistics, or use a layer or group norm");
            Value deviation =
                    node.in(4).plus(scalar(node.number("epsilon", EPSILON))).then(Unary.SQRT);
            Value x = node.in(0);
            return byChannel(x.minus(Axes.along(node.in(3), x, 1)), node.in(1).over(deviation), node.in(2));
        });
    }

    /** The scale and the bias are by channel, or before operator set 21 by group. */
    private static Value groupNorm(Node node, int groups) {
        Value x = node.in(0);
        int each = x.size(1, x.rank());
        Value normalised = Layers.normalise(x, each / groups, node.number("epsilon", EPSILON));
        int parts = node.in(1).size();
        return byChannel(normalised.reshape(x.shape[0], parts, each / parts), node.in(1), node.in(2))
                .reshape(x.shape);
    }

    private static Value byChannel(Value x, Value scale, Value bias) {
        return x.times(Axes.along(scale, x, 1)).plus(Axes.along(bias, x, 1));
    }

    private static Value gemm(Node node) {
        Value x = node.flag("transA") ? Movement.swap(node.in(0), 0, 1) : node.in(0);
        Value weight =
                (node.flag("transB") ? node.in(1) : Movement.swap(node.in(1), 0, 1)).times(node.number("alpha", 1));
        int outputs = weight.shape[0];
        Value bias = node.optional(2).orElse(scalar(0)).times(node.number("beta", 1));
        boolean isLayer = weight.kind != Value.Kind.OBSERVATION && bias.kind != Value.Kind.OBSERVATION;
        return isLayer && bias.rank() < 2
                ? Layers.dense(x, weight, Movement.expand(bias, outputs))
                : Layers.matMul(x, Movement.swap(weight, 0, 1)).plus(bias);
    }

    private static Value attention(Node node) {
        require(
                Stream.of(4, 5, 6).allMatch(input -> node.optional(input).isEmpty()) && node.number("softcap", 0) == 0,
                "a cache of keys and a soft cap are not supported");
        Value queries = byHead(node.in(0), node.integer("q_num_heads", 1));
        int heads = queries.shape[1];
        Value keys = shared(byHead(node.in(1), node.integer("kv_num_heads", 1)), heads);
        Value values = shared(byHead(node.in(2), node.integer("kv_num_heads", 1)), heads);
        Value scores = Layers.matMul(
                queries.times(node.number("scale", 1 / Math.sqrt(queries.shape[3]))), Movement.swap(keys, 2, 3));
        Value never = scalar(-Float.MAX_VALUE);
        if (node.optional(3).isPresent()) {
            scores = node.result(3).isWhole() ? Pointwise.where(node.in(3), scores, never) : scores.plus(node.in(3));
        }
        if (node.flag("is_causal")) {
            Value later = Pointwise.Binary.GREATER.of(Axes.counting(scores, 3), Axes.counting(scores, 2));
            scores = Pointwise.where(later, never, scores);
        }
        Value attended = Layers.matMul(Layers.softmax(scores, 3), values);
        return node.in(0).rank() == 4
                ? attended
                : Movement.swap(attended, 1, 2).reshape(node.in(0).shapeWith(2, heads * values.shape[3]));
    }

    /** As [batch, heads, entries, features]. */
    private static Value byHead(Value x, int heads) {
        return x.rank() == 4 ? x : Movement.swap(x.reshape(x.shape[0], x.shape[1], heads, x.shape[2] / heads), 1, 2);
    }

    /** Several heads of queries may share one of keys and values. */
    private static Value shared(Value x, int heads) {
        return Movement.expand(Axes.with(x, 2), heads / x.shape[1], 1, 1).reshape(x.shapeWith(1, heads));
    }
}
