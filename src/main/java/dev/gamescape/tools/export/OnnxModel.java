package dev.gamescape.tools.export;

import ai.onnx.proto.OnnxMl.GraphProto;
import ai.onnx.proto.OnnxMl.ModelProto;
import ai.onnx.proto.OnnxMl.TensorProto;
import ai.onnx.proto.OnnxMl.TensorShapeProto;
import ai.onnx.proto.OnnxMl.ValueInfoProto;
import dev.gamescape.base.Json;
import dev.gamescape.base.Version;
import dev.gamescape.nn.graph.Graph;
import dev.gamescape.nn.graph.OnnxFile;
import dev.gamescape.nn.model.ActionHead;
import dev.gamescape.nn.model.Architecture;
import dev.gamescape.nn.model.ForwardPass;
import dev.gamescape.nn.model.GaussianHead;
import dev.gamescape.nn.model.NetworkInputs;
import dev.gamescape.nn.model.NeuralPolicy;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** One network as an ONNX model, without its value head. docs/exporting.md lists the inputs and outputs. */
final class OnnxModel {
    private static final int IR_VERSION = 7;
    private static final int OPERATOR_SET = 13;

    private final GraphProto.Builder graph = GraphProto.newBuilder().setName("policy");
    private final Architecture architecture;
    private final OnnxOperations ops;

    private final long operatorSet;

    /** Whether a user's network was exported for one row at a time. */
    private final boolean singleRows;

    private OnnxModel(NeuralPolicy policy) {
        architecture = policy.architecture();
        Graph given = architecture.graph();
        operatorSet = given == null ? OPERATOR_SET : given.file().operatorSet();
        singleRows = given != null && given.file().fixedBatch() == 1;
        ops = new OnnxOperations(graph, policy.parameters(), given == null ? "" : UserGraph.OURS, operatorSet);
    }

    static byte[] of(NeuralPolicy policy) {
        OnnxModel made = new OnnxModel(policy);
        Graph given = policy.architecture().graph();
        ModelProto.Builder model = ModelProto.newBuilder()
                .setIrVersion(Math.max(
                        IR_VERSION, given == null ? 0 : given.file().model().getIrVersion()))
                .setProducerName("gamescape")
                .setProducerVersion(Version.current())
                .setGraph(made.build());
        model.addOpsetImportBuilder().setDomain("").setVersion(made.operatorSet);
        model.addMetadataPropsBuilder().setKey(OnnxFile.TRAINED).setValue(Json.compact(made.ops.trained()));
        return model.build().toByteArray();
    }

    private GraphProto build() {
        String observation = input("observation", architecture.observations().size());
        ForwardPass<String> pass = new ForwardPass<>(architecture, architecture.layout(), ops);
        ForwardPass.Step<String> step = architecture.hasGivenLogits()
                ? new ForwardPass.Step<>(pass.givenLogits(observation), null)
                : pass.step(observation, architecture.recurrent() ? "memory" : null);
        if (architecture.head() instanceof GaussianHead head) {
            gaussian(head, step.outputs());
        } else {
            categorical(architecture.head(), step.outputs());
        }
        String memory = step.memory();
        if (memory != null) {
            input("memory", architecture.memory());
            output("next_memory", memory, architecture.memory());
        }
        return graph.build();
    }

    private void categorical(ActionHead head, String logits) {
        int options = architecture.actions().maskSize();
        String mask = input("legal_mask", options);
        // A spare logit is compared with a threshold that no mask passes.
        int[] optionOf = new int[head.outputs()];
        float[] thresholds = new float[head.outputs()];
        Arrays.fill(thresholds, Float.MAX_VALUE);
        for (int option = 0; option < options; option++) {
            optionOf[head.outputOf(option)] = option;
            thresholds[head.outputOf(option)] = 0;
        }
        boolean single = head.components() == 1;
        String allowed = ops.node(
                "Greater",
                List.of(single ? mask : ops.gather(mask, Arrays.stream(optionOf)), ops.constant(thresholds)));
        String masked = ops.node("Where", List.of(allowed, logits, ops.constant(NetworkInputs.ILLEGAL)));
        if (single) {
            output("probabilities", ops.node("Softmax", List.of(masked)), options);
            return;
        }
        String byChoice = ops.node(
                "Softmax", List.of(ops.reshape(masked, head.components(), head.outputs() / head.components())));
        output(
                "probabilities",
                ops.gather(
                        ops.reshape(byChoice, head.outputs()),
                        IntStream.range(0, options).map(head::outputOf)),
                options);
    }

    private void gaussian(GaussianHead head, String outputs) {
        int components = head.components();
        float[] centres = new float[components];
        float[] radii = new float[components];
        for (int component = 0; component < components; component++) {
            centres[component] = (float) head.centre(component);
            radii[component] = (float) head.radius(component);
        }
        List<String> halves = ops.split(outputs, 2);
        String radius = ops.constant(radii);
        String mean = ops.add(ops.multiply(halves.get(0), radius), ops.constant(centres));
        String raised = ops.node(
                "Max", List.of(mean, ops.constant(architecture.actions().low())));
        output(
                "action",
                ops.node(
                        "Min",
                        List.of(raised, ops.constant(architecture.actions().high()))),
                components);
        output("mean", mean, components);
        output("std", ops.multiply(ops.sigmoid(halves.get(1)), radius), components);
    }

    private String input(String name, int width) {
        graph.addInput(rows(name, width));
        return name;
    }

    private void output(String name, String value, int width) {
        graph.addNodeBuilder()
                .setName(name)
                .setOpType("Identity")
                .addInput(value)
                .addOutput(name);
        graph.addOutput(rows(name, width));
    }

    /** A matrix of float32, with as many rows as the network takes. */
    private ValueInfoProto rows(String name, int width) {
        ValueInfoProto.Builder value = ValueInfoProto.newBuilder().setName(name);
        TensorShapeProto.Builder shape = value.getTypeBuilder()
                .getTensorTypeBuilder()
                .setElemType(TensorProto.DataType.FLOAT_VALUE)
                .getShapeBuilder();
        if (singleRows) {
            shape.addDimBuilder().setDimValue(1);
        } else {
            shape.addDimBuilder().setDimParam("batch");
        }
        shape.addDimBuilder().setDimValue(width);
        return value.build();
    }
}
