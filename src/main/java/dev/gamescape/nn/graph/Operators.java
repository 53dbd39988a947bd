package dev.gamescape.nn.graph;

import static dev.gamescape.nn.graph.Pointwise.Binary.EQUAL;
import static dev.gamescape.nn.graph.Pointwise.Binary.GREATER;
import static dev.gamescape.nn.graph.Pointwise.Binary.MAX;
import static dev.gamescape.nn.graph.Pointwise.Binary.MIN;
import static dev.gamescape.nn.graph.Pointwise.not;
import static dev.gamescape.nn.graph.Pointwise.where;
import static dev.gamescape.nn.graph.Value.scalar;

import ai.onnx.proto.OnnxMl.TensorProto.DataType;
import dev.gamescape.nn.graph.Node.Result;
import dev.gamescape.nn.graph.Pointwise.Unary;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** ONNX's operators by name. Arithmetic is defined here, and the other kinds in the classes named after them. */
final class Operators {
    static final SortedMap<String, Node.Operator> ALL = new Operators().byName;

    private final SortedMap<String, Node.Operator> byName = new TreeMap<>();

    private Operators() {
        arithmetic();
        logic();
        activations();
        reductions();
        ShapeOperators.addTo(this);
        IndexOperators.addTo(this);
        LayerOperators.addTo(this);
        ImageOperators.addTo(this);
    }

    void addGeneral(String name, Node.Operator operator) {
        byName.put(name, operator);
    }

    /** An operator with one output, of its first input's type. */
    void add(String name, Function<Node, Value> operator) {
        addGeneral(
                name,
                node -> List.of(new Result(operator.apply(node), node.result(0).type())));
    }

    void add(String name, DataType type, Function<Node, Value> operator) {
        addGeneral(name, node -> List.of(new Result(operator.apply(node), type.getNumber())));
    }

    private void unary(String name, UnaryOperator<Value> function) {
        add(name, node -> function.apply(node.in(0)));
    }

    private void binary(String name, BinaryOperator<Value> function) {
        add(name, node -> node.all().stream().reduce(function).orElseThrow());
    }

    private void comparison(String name, BinaryOperator<Value> function) {
        add(name, DataType.BOOL, node -> function.apply(node.in(0), node.in(1)));
    }

    private void arithmetic() {
        Map.of("Abs", Unary.ABS, "Cos", Unary.COS, "Erf", Unary.ERF, "Exp", Unary.EXP, "Floor", Unary.FLOOR)
                .forEach(this::unary);
        Map.of("Log", Unary.LOG, "Round", Unary.ROUND, "Sign", Unary.SIGN, "Sin", Unary.SIN, "Sqrt", Unary.SQRT)
                .forEach(this::unary);
        unary("Neg", x -> x.times(-1));
        unary("Ceil", x -> x.times(-1).then(Unary.FLOOR).times(-1));
        unary("Reciprocal", scalar(1)::over);
        binary("Add", Value::plus);
        binary("Sum", Value::plus);
        binary("Sub", Value::minus);
        binary("Mul", Value::times);
        binary("Max", MAX::of);
        binary("Min", MIN::of);
        binary("Pow", Pointwise.Binary.POWER::of);
        add("Div", node -> node.in(0).over(node.in(1)).then(node.result(0).isWhole() ? Unary.TRUNCATE : x -> x));
        add("Mod", node -> {
            Value quotient = node.in(0).over(node.in(1)).then(node.flag("fmod") ? Unary.TRUNCATE : Unary.FLOOR);
            return node.in(0).minus(quotient.times(node.in(1)));
        });
        add("Clip", node -> {
            Value raised = node.optional(1).map(low -> MAX.of(node.in(0), low)).orElse(node.in(0));
            return node.optional(2).map(high -> MIN.of(raised, high)).orElse(raised);
        });
    }

    private void logic() {
        comparison("Equal", EQUAL::of);
        comparison("Greater", GREATER::of);
        comparison("Less", (x, y) -> GREATER.of(y, x));
        comparison("GreaterOrEqual", (x, y) -> not(GREATER.of(y, x)));
        comparison("LessOrEqual", (x, y) -> not(GREATER.of(x, y)));
        comparison("And", Value::times);
        comparison("Or", MAX::of);
        comparison("Xor", (x, y) -> not(EQUAL.of(x, y)));
        unary("Not", Pointwise::not);
        add("IsNaN", DataType.BOOL, node -> node.in(0).then(Unary.IS_NAN));
        add("IsInf", DataType.BOOL, node -> {
            Value above =
                    EQUAL.of(node.in(0), scalar(Double.POSITIVE_INFINITY)).times(node.integer("detect_positive", 1));
            return above.plus(
                    EQUAL.of(node.in(0), scalar(Double.NEGATIVE_INFINITY)).times(node.integer("detect_negative", 1)));
        });
        addGeneral(
                "Where",
                node -> List.of(new Result(
                        where(node.in(0), node.in(1), node.in(2)),
                        node.result(1).type())));
        addGeneral("Cast", node -> cast(node, node.integer("to", 0)));
        addGeneral("CastLike", node -> cast(node, node.result(1).type()));
    }

    private static List<Result> cast(Node node, int type) {
        OnnxTensors.requireSupported(type);
        Result from = node.result(0);
        Result same = new Result(node.in(0), type);
        if (type == DataType.BOOL_VALUE && from.type() != type) {
            return List.of(new Result(not(not(node.in(0))), type));
        }
        return List.of(same.isWhole() && !from.isWhole() ? new Result(node.in(0).then(Unary.TRUNCATE), type) : same);
    }

    private void activations() {
        Map.of("Sigmoid", Unary.SIGMOID, "Softplus", Unary.SOFTPLUS, "Tanh", Unary.TANH)
                .forEach(this::unary);
        unary("Relu", Pointwise::relu);
        unary("Mish", x -> x.times(x.then(Unary.SOFTPLUS).then(Unary.TANH)));
        unary("Softsign", x -> x.over(x.then(Unary.ABS).plus(scalar(1))));
        unary("HardSwish", x -> x.times(hardSigmoid(x, 1 / 6.0, 0.5)));
        add("HardSigmoid", node -> hardSigmoid(node.in(0), node.number("alpha", 0.2), node.number("beta", 0.5)));
        add(
                "Swish",
                node -> node.in(0)
                        .times(node.number("alpha", 1))
                        .then(Unary.SIGMOID)
                        .times(node.in(0)));
        add("LeakyRelu", node -> leaky(node.in(0), node.in(0).times(node.number("alpha", 0.01))));
        binary("PRelu", (x, slope) -> leaky(x, x.times(slope)));
        add("Elu", node -> elu(node.in(0), node.number("alpha", 1)));
        add(
                "Celu",
                node -> elu(node.in(0).times(1 / node.number("alpha", 1)), 1).times(node.number("alpha", 1)));
        add("Selu", node -> elu(node.in(0), node.number("alpha", 1.6732632)).times(node.number("gamma", 1.050701)));
        add("Gelu", node -> {
            Value x = node.in(0);
            Value inner = x.plus(x.times(x).times(x).times(0.044715)).times(2 * Math.sqrt(2 / Math.PI));
            return node.text("approximate", "none").equals("tanh")
                    ? x.times(inner.then(Unary.SIGMOID))
                    : x.then(Unary.GELU);
        });
        add("Softmax", node -> Layers.softmax(node.in(0), node.axis(-1)));
        add("LogSoftmax", node -> Layers.logSoftmax(node.in(0), node.axis(-1)));
    }

    private static Value hardSigmoid(Value x, double slope, double offset) {
        return MIN.of(Pointwise.relu(x.times(slope).plus(scalar(offset))), scalar(1));
    }

    private static Value leaky(Value x, Value ifNegative) {
        return where(GREATER.of(x, scalar(0)), x, ifNegative);
    }

    /** The exponential is given no positive number, whose overflow would spoil the gradient. */
    private static Value elu(Value x, double alpha) {
        Value positive = Pointwise.relu(x);
        return positive.plus(x.minus(positive).then(Unary.EXP).minus(scalar(1)).times(alpha));
    }

    private void reductions() {
        reduction("ReduceSum", Operators::sum);
        reduction("ReduceMean", Axes::mean);
        reduction("ReduceMax", (x, axes) -> Axes.reduce(x, axes, Layers::max));
        reduction("ReduceMin", (x, axes) -> Axes.reduce(x, axes, Axes::min));
        reduction("ReduceProd", (x, axes) -> Axes.reduce(x, axes, Axes::product));
        reduction("ReduceSumSquare", (x, axes) -> sum(x.times(x), axes));
        reduction("ReduceL1", (x, axes) -> sum(x.then(Unary.ABS), axes));
        reduction("ReduceL2", (x, axes) -> {
            Value squares = sum(x.times(x), axes);
            // As in PyTorch, the gradient at 0 is 0.
            return squares.plus(not(squares)).then(Unary.SQRT).minus(not(squares));
        });
        reduction("ReduceLogSumExp", (x, axes) -> {
            Value highest = Axes.reduce(x, axes, Layers::max);
            return sum(x.minus(highest).then(Unary.EXP), axes).then(Unary.LOG).plus(highest);
        });
        Map.of("ArgMax", 1, "ArgMin", -1)
                .forEach((name, sign) -> add(name, DataType.INT64, node -> {
                    Value place = Axes.argMax(node.in(0).times(sign), node.axis(0), node.flag("select_last_index"));
                    return node.integer("keepdims", 1) == 0 ? Axes.without(place, node.axis(0)) : place;
                }));
        add("CumSum", node -> {
            int axis = node.in(0).axis(node.in(1).integers()[0]);
            int length = node.in(0).shape[axis];
            int sign = node.flag("reverse") ? -1 : 1;
            int gap = node.integer("exclusive", 0);
            Value sums = Value.constant(at -> sign * (at % length - at / length) >= gap ? 1 : 0, length, length);
            return Movement.swap(Layers.matMul(Movement.swap(node.in(0), axis, -1), sums), axis, -1);
        });
    }

    private static Value sum(Value x, int[] axes) {
        return Axes.reduce(x, axes, Layers::sum);
    }

    private void reduction(String name, BiFunction<Value, int[], Value> reduction) {
        add(name, node -> {
            Value x = node.in(0);
            int[] axes = node.axes()
                    .map(given -> Arrays.stream(given).map(x::axis).toArray())
                    .orElse(IntStream.range(0, node.flag("noop_with_empty_axes") ? 0 : x.rank())
                            .toArray());
            Value reduced = reduction.apply(x, axes);
            return node.integer("keepdims", 1) == 0 ? Axes.without(reduced, axes) : reduced;
        });
    }
}
