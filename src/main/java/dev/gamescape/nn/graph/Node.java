package dev.gamescape.nn.graph;

import ai.onnx.proto.OnnxMl.AttributeProto;
import ai.onnx.proto.OnnxMl.NodeProto;
import ai.onnx.proto.OnnxMl.TensorProto;
import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Text;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** A node of an ONNX graph, with the values that earlier nodes have given. */
record Node(NodeProto proto, Map<String, Node.Result> known) {
    /** What a name in the graph stands for: one value, or a sequence of them, and ONNX's number for their type. */
    record Result(List<Value> values, int type) {
        Result(Value value, int type) {
            this(List.of(value), type);
        }

        boolean isWhole() {
            return type != TensorProto.DataType.FLOAT_VALUE && type != TensorProto.DataType.DOUBLE_VALUE;
        }
    }

    /** Gives a node's outputs. */
    interface Operator {
        List<Result> apply(Node node);
    }

    Result result(int input) {
        Result result = known.get(proto.getInput(input));
        if (result == null) {
            throw new BadInputException("its input " + Text.quoted(proto.getInput(input))
                    + " is missing, or is a further output of a node of which only the first is supported");
        }
        return result;
    }

    Value in(int input) {
        return result(input).values.get(0);
    }

    Optional<Value> optional(int input) {
        return input < proto.getInputCount() && !proto.getInput(input).isEmpty()
                ? Optional.of(in(input))
                : Optional.empty();
    }

    List<Value> all() {
        return IntStream.range(0, proto.getInputCount()).mapToObj(this::in).toList();
    }

    Optional<AttributeProto> attribute(String name) {
        return proto.getAttributeList().stream()
                .filter(attribute -> attribute.getName().equals(name))
                .findFirst();
    }

    int integer(String name, int otherwise) {
        return attribute(name).map(given -> (int) given.getI()).orElse(otherwise);
    }

    boolean flag(String name) {
        return integer(name, 0) != 0;
    }

    float number(String name, double otherwise) {
        return attribute(name).map(AttributeProto::getF).orElse((float) otherwise);
    }

    String text(String name, String otherwise) {
        return attribute(name).map(given -> given.getS().toStringUtf8()).orElse(otherwise);
    }

    Optional<int[]> integers(String name) {
        return attribute(name)
                .map(given ->
                        given.getIntsList().stream().mapToInt(Long::intValue).toArray());
    }

    /** The attribute {@code axis}, for the first input. */
    int axis(int otherwise) {
        return in(0).axis(integer("axis", otherwise));
    }

    /** Earlier operator sets have the axes as an attribute, and later ones as the second input. */
    Optional<int[]> axes() {
        return integers("axes").or(() -> optional(1).map(Value::integers)).filter(axes -> axes.length > 0);
    }
}
