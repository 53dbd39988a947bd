package dev.gamescape.nn.graph;

import static dev.gamescape.nn.graph.Value.require;

import ai.onnx.proto.OnnxMl.AttributeProto;
import ai.onnx.proto.OnnxMl.GraphProto;
import ai.onnx.proto.OnnxMl.ModelProto;
import ai.onnx.proto.OnnxMl.NodeProto;
import ai.onnx.proto.OnnxMl.TensorProto;
import ai.onnx.proto.OnnxMl.TensorShapeProto;
import ai.onnx.proto.OnnxMl.ValueInfoProto;
import com.google.protobuf.InvalidProtocolBufferException;
import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Disk;
import dev.gamescape.base.Json;
import dev.gamescape.base.Text;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A user's network as a run stores it: one file with its weights inside, one input and one output, only the nodes that
 * the output needs, and lists of its weights in the metadata. It is data, and runs no code.
 */
public final class OnnxFile {
    /** The metadata that lists the initializers that are trained, as a JSON array. */
    public static final String TRAINED = "gamescape.trained";

    /** The metadata that gives the initializer for each key of the module's state, as a JSON object. */
    public static final String STATE = "gamescape.state";

    public static final int MAX_BYTES = 1 << 29;

    private static final int MIN_OPERATOR_SET = 13;
    private static final String OWN_DOMAIN = "|ai\\.onnx";

    private final ModelProto model;

    /** One of the file's initializers. */
    public record Tensor(String name, List<Integer> shape, float[] numbers) {}

    private OnnxFile(ModelProto model) {
        this.model = model;
    }

    /** Reads a file as an exporter wrote it. */
    public static OnnxFile read(Path file) {
        byte[] bytes = Disk.read(file, MAX_BYTES);
        try {
            return new OnnxFile(prepared(parse(bytes), new OnnxTensors(file)));
        } catch (BadInputException e) {
            throw e.at(file.toString());
        } catch (IllegalArgumentException | IndexOutOfBoundsException | ArithmeticException e) {
            throw new BadInputException(file + ": the ONNX model is damaged", e);
        }
    }

    /** Takes what {@link #bytes} gave. */
    public static OnnxFile restore(byte[] bytes) {
        return new OnnxFile(parse(bytes));
    }

    public byte[] bytes() {
        return model.toByteArray();
    }

    public ModelProto model() {
        return model;
    }

    private static ModelProto parse(byte[] bytes) {
        String refusal = "this is no ONNX model; write one with torch.onnx.export, or pass the module itself to "
                + "gamescape.train in Python";
        try {
            ModelProto model = ModelProto.parseFrom(bytes);
            require(model.getGraph().getInputCount() > 0 && model.getGraph().getOutputCount() > 0, refusal);
            return model;
        } catch (InvalidProtocolBufferException e) {
            throw new BadInputException(refusal, e);
        }
    }

    private static ModelProto prepared(ModelProto given, OnnxTensors tensors) {
        long operatorSet = new OnnxFile(given).operatorSet();
        require(
                operatorSet >= MIN_OPERATOR_SET,
                "it uses ONNX's operator set " + operatorSet + "; export it with opset_version=" + MIN_OPERATOR_SET
                        + " or later");
        ModelProto.Builder model = given.toBuilder();
        GraphProto.Builder graph = model.getGraphBuilder();
        ValueInfoProto output = graph.getOutput(0);
        List<NodeProto> needed = needed(graph.getNodeList(), output.getName());
        requireKnown(needed);
        graph.clearNode().addAllNode(needed).clearOutput().addOutput(output).clearValueInfo();
        for (int index = 0; index < graph.getInitializerCount(); index++) {
            graph.setInitializer(index, tensors.inlined(graph.getInitializer(index)));
        }
        keepOneInput(graph);
        if (new OnnxFile(given).metadata(TRAINED).isEmpty()) {
            ExportedWeights weights = new ExportedWeights(graph, given.getProducerName());
            model.addMetadataPropsBuilder().setKey(TRAINED).setValue(Json.compact(weights.trained()));
            model.addMetadataPropsBuilder().setKey(STATE).setValue(Json.compact(weights.state()));
        }
        // An exporter's notes have stack traces, with the paths of the user's machine.
        graph.clearMetadataProps();
        for (NodeProto.Builder node : graph.getNodeBuilderList()) {
            node.clearDocString().clearMetadataProps();
            node.getAttributeBuilderList().stream()
                    .filter(attribute -> attribute.hasT())
                    .forEach(attribute -> attribute.setT(tensors.inlined(attribute.getT())));
        }
        return model.build();
    }

    /** Dropout is off: PPO compares the probability of an action as it was played with that as it is learned. */
    private static List<NodeProto> needed(List<NodeProto> nodes, String output) {
        Set<String> names = new HashSet<>(Set.of(output));
        List<NodeProto> needed = new ArrayList<>();
        for (int index = nodes.size() - 1; index >= 0; index--) {
            NodeProto node = nodes.get(index);
            if (node.getOutputList().stream().anyMatch(name -> !name.isEmpty() && names.contains(name))) {
                needed.add(node.getOpType().equals("Dropout") ? asIdentity(node) : node);
                names.addAll(needed.get(needed.size() - 1).getInputList());
            }
        }
        Collections.reverse(needed);
        return needed;
    }

    private static NodeProto asIdentity(NodeProto node) {
        return NodeProto.newBuilder()
                .setName(node.getName())
                .setOpType("Identity")
                .addInput(node.getInput(0))
                .addOutput(node.getOutput(0))
                .build();
    }

    static void requireKnown(List<NodeProto> nodes) {
        List<String> names = nodes.stream()
                .filter(node -> !node.getDomain().matches(OWN_DOMAIN) || !Operators.ALL.containsKey(node.getOpType()))
                .map(node -> (node.getDomain().matches(OWN_DOMAIN) ? "" : node.getDomain() + ".") + node.getOpType())
                .distinct()
                .toList();
        String unknown = String.join(", ", names);
        require(
                names.isEmpty(),
                "Gamescape cannot train a network with " + Text.printable(unknown) + "; "
                        + (unknown.matches(".*(GRU|LSTM|RNN).*") ? "network.memory=recurrent adds a memory, and " : "")
                        + "docs/networks.md lists the operators that it can");
    }

    /** A mask of legal actions, as an export of ours has, is all ones: Gamescape masks the logits itself. */
    private static void keepOneInput(GraphProto.Builder graph) {
        Set<String> weights =
                graph.getInitializerList().stream().map(TensorProto::getName).collect(Collectors.toSet());
        List<ValueInfoProto> inputs = new ArrayList<>(graph.getInputList());
        inputs.removeIf(input -> weights.contains(input.getName()));
        for (ValueInfoProto mask : List.copyOf(inputs)) {
            if (inputs.size() > 1 && mask.getName().matches("(legal|action)_masks?")) {
                inputs.remove(mask);
                graph.addNode(0, ones(mask));
            }
        }
        require(
                inputs.size() == 1,
                "a network takes one input, the observation, and this one has "
                        + inputs.stream()
                                .map(input -> Text.quoted(input.getName()))
                                .toList());
        require(
                inputs.get(0).getType().getTensorType().getElemType() == TensorProto.DataType.FLOAT_VALUE,
                "its input must be float32; convert the observation inside the network");
        graph.clearInput().addAllInput(inputs);
    }

    private static NodeProto ones(ValueInfoProto input) {
        NodeProto.Builder node = NodeProto.newBuilder().setOpType("Constant").addOutput(input.getName());
        TensorProto.Builder tensor = node.addAttributeBuilder()
                .setName("value")
                .setType(AttributeProto.AttributeType.TENSOR)
                .getTBuilder()
                .setDataType(input.getType().getTensorType().getElemType());
        int[] shape =
                shapeOf(input).stream().mapToInt(length -> Math.max(1, length)).toArray();
        for (int length : shape) {
            tensor.addDims(length);
        }
        int count = Value.size(shape);
        switch (OnnxTensors.requireSupported(tensor.getDataType())) {
            case FLOAT -> tensor.addAllFloatData(Collections.nCopies(count, 1f));
            case INT64 -> tensor.addAllInt64Data(Collections.nCopies(count, 1L));
            default -> tensor.addAllInt32Data(Collections.nCopies(count, 1));
        }
        return node.build();
    }

    /** 0 for an axis whose length is free. */
    static List<Integer> shapeOf(ValueInfoProto value) {
        return value.getType().getTensorType().getShape().getDimList().stream()
                .map(TensorShapeProto.Dimension::getDimValue)
                .map(length -> (int) Math.max(0, length))
                .toList();
    }

    public long operatorSet() {
        return model.getOpsetImportList().stream()
                .filter(set -> set.getDomain().matches(OWN_DOMAIN))
                .mapToLong(set -> set.getVersion())
                .max()
                .orElse(0);
    }

    /** The number of rows that the exporter has written into the graph's shapes, or 0 if it takes any number. */
    public int fixedBatch() {
        boolean hasShapes = model.getGraph().getNodeList().stream()
                .anyMatch(node ->
                        node.getOpType().matches("Reshape|Expand|Tile|Concat|Squeeze|Slice|Resize|.*(ND|Elements)"));
        List<Integer> input = shapeOf(model.getGraph().getInput(0));
        return hasShapes && !input.isEmpty() ? input.get(0) : 0;
    }

    /** The nodes. For {@code logits}, a softmax that ends the network is left out. */
    public List<NodeProto> nodes(boolean logits) {
        List<NodeProto> nodes = new ArrayList<>(model.getGraph().getNodeList());
        Set<String> last = new HashSet<>(Set.of(model.getGraph().getOutput(0).getName()));
        for (int index = nodes.size() - 1; logits && index >= 0; index--) {
            NodeProto node = nodes.get(index);
            if (node.getOutputList().stream().anyMatch(last::contains)) {
                if (node.getOpType().matches("(Log)?Softmax")) {
                    nodes.set(index, asIdentity(node));
                } else if (node.getOpType().matches("Identity|Reshape|Flatten|Squeeze|Gather|Concat")) {
                    last.addAll(node.getInputList());
                }
            }
        }
        return nodes;
    }

    public List<String> trained() {
        return List.of(Json.read(metadata(TRAINED).orElse("[]").getBytes(StandardCharsets.UTF_8), String[].class));
    }

    public boolean hasRenamedWeights() {
        return trained().stream().anyMatch(name -> name.matches("val_\\d+|onnx::.*|.*_copy\\d+"));
    }

    /** The module's parameters and buffers under their own names, with the numbers that the file has. */
    public Map<String, Tensor> state() {
        Map<String, TensorProto> tensors = initializers();
        Map<String, Object> names = new LinkedHashMap<>();
        trained().forEach(name -> names.put(name, name));
        Map<?, ?> listed = metadata(STATE)
                .<Map<?, ?>>map(json -> Json.read(json.getBytes(StandardCharsets.UTF_8), Map.class))
                .orElse(names);
        Map<String, Tensor> state = new LinkedHashMap<>();
        listed.forEach((key, name) -> {
            TensorProto tensor = tensors.get(String.valueOf(name));
            if (tensor != null) {
                List<Integer> shape =
                        tensor.getDimsList().stream().map(Long::intValue).toList();
                state.put(
                        String.valueOf(key),
                        new Tensor(
                                tensor.getName(),
                                shape,
                                OnnxTensors.read(tensor).numbers()));
            }
        });
        return state;
    }

    Map<String, TensorProto> initializers() {
        Map<String, TensorProto> tensors = new LinkedHashMap<>();
        model.getGraph().getInitializerList().forEach(tensor -> tensors.put(tensor.getName(), tensor));
        return tensors;
    }

    private Optional<String> metadata(String key) {
        return model.getMetadataPropsList().stream()
                .filter(entry -> entry.getKey().equals(key))
                .map(entry -> entry.getValue())
                .findFirst();
    }
}
