package dev.gamescape.tools.export;

import dev.gamescape.base.ProtoMessage;
import dev.gamescape.base.Version;
import dev.gamescape.nn.model.Architecture;
import dev.gamescape.nn.model.NeuralPolicy;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.Stream;

/** One network as an ONNX model. The numbers of the fields are those of onnx.proto. */
final class OnnxModel {
    private static final int IR_VERSION = 7;
    private static final int OPERATOR_SET = 13;
    private static final int FLOAT = 1;
    private static final int INT_ATTRIBUTE = 2;

    private final ProtoMessage graph = new ProtoMessage().text(2, "policy");

    private OnnxModel() {}

    /** The value head is left out. */
    static byte[] of(NeuralPolicy policy) {
        Architecture shape = policy.architecture();
        float[] parameters = policy.parameters();
        OnnxModel model = new OnnxModel();
        String signal = "observation";
        for (int layer = 0; layer < shape.layers(); layer++) {
            boolean last = layer == shape.layers() - 1;
            int outputs = last ? shape.actions() : shape.outputsOf(layer);
            String name = "layers." + layer;
            model.constant(name + ".weight", parameters, shape.weightsAt(layer), outputs, shape.inputsOf(layer));
            model.constant(name + ".bias", parameters, shape.biasesAt(layer), outputs);
            model.add(node("Gemm", name, signal, name + ".weight", name + ".bias")
                    .message(5, new ProtoMessage().text(1, "transB").whole(3, 1).whole(20, INT_ATTRIBUTE)));
            signal = last ? name : name + ".relu";
            if (!last) {
                model.add(node("Relu", signal, name));
            }
        }
        model.constant("zero", new float[] {0}, 0);
        model.constant("never", new float[] {-1e30f}, 0);
        model.add(node("Greater", "allowed", "legal_mask", "zero"));
        model.add(node("Where", "logits", "allowed", signal, "never"));
        model.add(node("Softmax", "probabilities", "logits"));
        model.graph
                .message(11, rows("observation", shape.inputs()))
                .message(11, rows("legal_mask", shape.actions()))
                .message(12, rows("probabilities", shape.actions()));
        return new ProtoMessage()
                .whole(1, IR_VERSION)
                .text(2, "gamescape")
                .text(3, Version.current())
                .message(7, model.graph)
                .message(8, new ProtoMessage().text(1, "").whole(2, OPERATOR_SET))
                .encoded();
    }

    private void add(ProtoMessage node) {
        graph.message(1, node);
    }

    private static ProtoMessage node(String operator, String output, String... inputs) {
        ProtoMessage node = new ProtoMessage().text(2, output).text(3, output).text(4, operator);
        Stream.of(inputs).forEach(input -> node.text(1, input));
        return node;
    }

    private void constant(String name, float[] values, int from, int... sizes) {
        int count = Arrays.stream(sizes).reduce(1, Math::multiplyExact);
        ByteBuffer raw = ByteBuffer.allocate(Float.BYTES * count).order(ByteOrder.LITTLE_ENDIAN);
        raw.asFloatBuffer().put(values, from, count);
        ProtoMessage tensor = new ProtoMessage().whole(2, FLOAT).text(8, name).bytes(9, raw.array());
        Arrays.stream(sizes).forEach(size -> tensor.whole(1, size));
        graph.message(5, tensor);
    }

    /** An input or output of float32, with any number of rows. */
    private static ProtoMessage rows(String name, int width) {
        ProtoMessage shape = new ProtoMessage()
                .message(1, new ProtoMessage().text(2, "batch"))
                .message(1, new ProtoMessage().whole(1, width));
        return new ProtoMessage()
                .text(1, name)
                .message(
                        2,
                        new ProtoMessage()
                                .message(1, new ProtoMessage().whole(1, FLOAT).message(2, shape)));
    }
}
