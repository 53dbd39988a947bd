package dev.gamescape.tools.export;

import ai.onnx.proto.OnnxMl.AttributeProto;
import ai.onnx.proto.OnnxMl.GraphProto;
import ai.onnx.proto.OnnxMl.NodeProto;
import ai.onnx.proto.OnnxMl.TensorProto;
import com.google.protobuf.ByteString;
import dev.gamescape.nn.graph.Graph;
import dev.gamescape.nn.model.Convolution;
import dev.gamescape.nn.model.Image;
import dev.gamescape.nn.model.Layer;
import dev.gamescape.nn.model.Operations;
import dev.gamescape.nn.model.ParameterBlock;
import dev.gamescape.nn.model.ParameterLayout;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Builds an ONNX graph. A value is the name of a node's output. */
final class OnnxOperations implements Operations<String> {
    private final GraphProto.Builder graph;
    private final float[] parameters;

    /** What comes before our names, to keep them apart from those in a user's network. */
    private final String prefix;

    private final long operatorSet;
    private final List<String> trained = new ArrayList<>();

    OnnxOperations(GraphProto.Builder graph, float[] parameters, String prefix, long operatorSet) {
        this.prefix = prefix;
        this.operatorSet = operatorSet;
        this.graph = graph;
        this.parameters = parameters;
    }

    @Override
    public String standardise(String x, ParameterBlock mean, ParameterBlock scale) {
        return multiply(subtract(x, fixed(mean)), fixed(scale));
    }

    @Override
    public String run(String x, Graph network, List<ParameterBlock> weights) {
        Map<String, ByteString> numbers = new HashMap<>();
        weights.forEach(weight -> numbers.put(
                weight.name().substring(ParameterLayout.GRAPH.length()),
                raw(parameters, weight.offset(), weight.size())));
        long[] row = network.inputShape();
        UserGraph user = new UserGraph(network, row.length == 1 ? x : reshape(x, row));
        trained.addAll(user.copyInto(graph, numbers));
        return reshape(user.output(), network.outputs());
    }

    /** The names of the initializers that training changes. */
    List<String> trained() {
        return trained;
    }

    @Override
    public String toImage(String x, Image image) {
        return image.channelsFirst()
                ? reshape(x, image.channels(), image.height(), image.width())
                : node(
                        "Transpose",
                        List.of(reshape(x, image.height(), image.width(), image.channels())),
                        integers("perm", 0, 3, 1, 2));
    }

    @Override
    public String convolve(String x, Image input, Convolution convolution, Layer layer) {
        int padding = convolution.padding();
        return node(
                "Conv",
                List.of(x, parameter(layer.weight()), parameter(layer.bias())),
                integers("strides", convolution.stride(), convolution.stride()),
                integers("pads", padding, padding, padding, padding));
    }

    @Override
    public String flatten(String x, Image image) {
        return reshape(x, image.size());
    }

    @Override
    public String dense(String x, Layer layer) {
        return node("Gemm", List.of(x, parameter(layer.weight()), parameter(layer.bias())), integer("transB", 1));
    }

    /** The value, which is the last output, is left out. */
    @Override
    public String output(String x, Layer layer) {
        return dense(x, new Layer(withoutLast(layer.weight()), withoutLast(layer.bias())));
    }

    private static ParameterBlock withoutLast(ParameterBlock whole) {
        List<Integer> shape = new ArrayList<>(whole.shape());
        shape.set(0, shape.get(0) - 1);
        return new ParameterBlock(whole.name(), whole.index(), whole.offset(), shape);
    }

    @Override
    public List<String> thirds(String x) {
        return split(x, 3);
    }

    /** Splits the features into equal parts. */
    List<String> split(String x, int parts) {
        String name = prefix + "Split_" + graph.getNodeCount();
        List<String> outputs =
                IntStream.range(0, parts).mapToObj(part -> name + "_" + part).toList();
        NodeProto.Builder node = graph.addNodeBuilder()
                .setName(name)
                .setOpType("Split")
                .addInput(x)
                .addAllOutput(outputs)
                .addAttribute(integer("axis", 1));
        if (operatorSet >= 18) {
            node.addAttribute(integer("num_outputs", parts));
        }
        return outputs;
    }

    @Override
    public String slice(String x, int from, int to) {
        return gather(x, IntStream.range(from, to));
    }

    @Override
    public String join(List<String> pieces) {
        return node("Concat", pieces, integer("axis", 1));
    }

    @Override
    public String presence(String x, Image entities) {
        return node(
                "Sign", List.of(sum(node("Abs", List.of(reshape(x, 1, entities.channels(), entities.height()))), 2)));
    }

    @Override
    public String attend(String x, String presence, Image result, int heads) {
        int size = result.channels() / heads;
        List<String> parts = thirds(reshape(x, 3L * heads, size, result.height()));
        String scores = add(
                multiply(node("MatMul", List.of(transposed(parts.get(0)), parts.get(1))), constant((float)
                        (1 / Math.sqrt(size)))),
                multiply(subtract(constant(1f), presence), constant(ABSENT)));
        String attended = node("MatMul", List.of(parts.get(2), transposed(node("Softmax", List.of(scores)))));
        return reshape(attended, result.channels(), result.height(), 1);
    }

    @Override
    public String meanOfPresent(String x, String presence, Image entities) {
        String shares = node("Div", List.of(presence, node("Max", List.of(sum(presence, 3), constant(1f)))));
        return sum(multiply(reshape(x, 1, entities.channels(), entities.height()), shares), 3);
    }

    private String transposed(String x) {
        return node("Transpose", List.of(x), integers("perm", 0, 1, 3, 2));
    }

    /** The axis is kept, with a length of 1. */
    private String sum(String x, long axis) {
        return node("ReduceSum", List.of(x, constant(new long[] {axis})));
    }

    @Override
    public String relu(String x) {
        return node("Relu", List.of(x));
    }

    @Override
    public String sigmoid(String x) {
        return node("Sigmoid", List.of(x));
    }

    @Override
    public String tanh(String x) {
        return node("Tanh", List.of(x));
    }

    @Override
    public String add(String x, String y) {
        return node("Add", List.of(x, y));
    }

    @Override
    public String subtract(String x, String y) {
        return node("Sub", List.of(x, y));
    }

    @Override
    public String multiply(String x, String y) {
        return node("Mul", List.of(x, y));
    }

    /** Gives each row this shape. */
    String reshape(String x, long... row) {
        return node(
                "Reshape",
                List.of(
                        x,
                        constant(LongStream.concat(LongStream.of(-1), Arrays.stream(row))
                                .toArray())));
    }

    /** The features at these indices. */
    String gather(String x, IntStream indices) {
        return node("Gather", List.of(x, constant(indices.asLongStream().toArray())), integer("axis", 1));
    }

    String node(String operator, List<String> inputs, AttributeProto... attributes) {
        String name = prefix + operator + "_" + graph.getNodeCount();
        graph.addNode(NodeProto.newBuilder()
                .setName(name)
                .setOpType(operator)
                .addAllInput(inputs)
                .addOutput(name)
                .addAllAttribute(List.of(attributes)));
        return name;
    }

    /** A vector of float32. */
    String constant(float... values) {
        return floats("constant_" + graph.getInitializerCount(), values, 0, List.of(values.length));
    }

    private String constant(long[] values) {
        TensorProto.Builder tensor = initializer("constant_" + graph.getInitializerCount(), TensorProto.DataType.INT64)
                .addDims(values.length);
        Arrays.stream(values).forEach(tensor::addInt64Data);
        return tensor.getName();
    }

    private String parameter(ParameterBlock parameter) {
        trained.add(prefix + parameter.name());
        return fixed(parameter);
    }

    private String fixed(ParameterBlock parameter) {
        return floats(parameter.name(), parameters, parameter.offset(), parameter.shape());
    }

    private String floats(String name, float[] values, int from, List<Integer> shape) {
        int count = shape.stream().reduce(1, Math::multiplyExact);
        TensorProto.Builder tensor =
                initializer(name, TensorProto.DataType.FLOAT).setRawData(raw(values, from, count));
        shape.forEach(tensor::addDims);
        return tensor.getName();
    }

    private static ByteString raw(float[] values, int from, int count) {
        ByteBuffer raw = ByteBuffer.allocate(Float.BYTES * count).order(ByteOrder.LITTLE_ENDIAN);
        raw.asFloatBuffer().put(values, from, count);
        return ByteString.copyFrom(raw);
    }

    private TensorProto.Builder initializer(String name, TensorProto.DataType type) {
        return graph.addInitializerBuilder().setName(prefix + name).setDataType(type.getNumber());
    }

    private static AttributeProto integer(String name, long value) {
        return AttributeProto.newBuilder()
                .setName(name)
                .setType(AttributeProto.AttributeType.INT)
                .setI(value)
                .build();
    }

    private static AttributeProto integers(String name, long... values) {
        return AttributeProto.newBuilder()
                .setName(name)
                .setType(AttributeProto.AttributeType.INTS)
                .addAllInts(Arrays.stream(values).boxed().toList())
                .build();
    }
}
