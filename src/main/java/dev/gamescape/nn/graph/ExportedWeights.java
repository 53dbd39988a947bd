package dev.gamescape.nn.graph;

import ai.onnx.proto.OnnxMl.GraphProto;
import ai.onnx.proto.OnnxMl.NodeProto;
import ai.onnx.proto.OnnxMl.StringStringEntryProto;
import ai.onnx.proto.OnnxMl.TensorProto;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Finds the weights among the initializers of a file that does not list them. ONNX does not tell weights from
 * constants, and PyTorch's exporters rename those that they fold, drop biases of zero, and merge tensors that are
 * equal. All the norms of a new module are equal, and so are the layers of a new {@code TransformerEncoder}, so each
 * gets its own copy again.
 */
final class ExportedWeights {
    private static final Pattern DECLARED = Pattern.compile("(?m)^(\\w+): (?:PARAMETER|BUFFER) target='(.*?)'");
    private static final Pattern PARAMETER = Pattern.compile("%(p_\\w+)");
    private static final Pattern BUFFER = Pattern.compile("%(b_\\w+)");
    private static final Pattern CONSTANT =
            Pattern.compile("(?i)val_\\d+|(.*[/.])?const(ant)?([_:].*)?|observation\\.(mean|scale)");

    /** A tensor with a number beyond this is a mask. */
    private static final float MAX_WEIGHT = 1e4f;

    private final GraphProto.Builder graph;
    private final Map<String, TensorProto> tensors = new LinkedHashMap<>();

    /** The keys of the module's state, by their names in PyTorch's own graph. Only the newer exporter notes them. */
    private final Map<String, String> declared = new HashMap<>();

    private final Set<String> trained = new LinkedHashSet<>();

    /** One input of a node, and the module's parameters of which it may be one. A constant has none. */
    private record Use(NodeProto.Builder node, int input, List<String> parameters) {}

    /** Changes the graph so that tensors which were merged are apart. */
    ExportedWeights(GraphProto.Builder graph, String producer) {
        this.graph = graph;
        graph.getInitializerList().forEach(tensor -> tensors.put(tensor.getName(), tensor));
        DECLARED.matcher(note(graph.getMetadataPropsList(), "graph_signature"))
                .results()
                .forEach(line -> declared.put(line.group(1), line.group(2)));
        if (producer.equals("pytorch") && declared.isEmpty()) {
            replaceAliases();
        }
        graph.getNodeBuilderList().forEach(this::restoreBias);
        Map<String, List<Use>> uses = new LinkedHashMap<>();
        for (NodeProto.Builder node : graph.getNodeBuilderList()) {
            for (int input = 0; input < node.getInputCount(); input++) {
                TensorProto tensor = tensors.get(node.getInput(input));
                if (tensor != null && tensor.getDataType() == TensorProto.DataType.FLOAT_VALUE) {
                    uses.computeIfAbsent(tensor.getName(), first -> new ArrayList<>())
                            .add(new Use(node, input, parameters(node.build(), input, OnnxTensors.read(tensor))));
                }
            }
        }
        uses.forEach(this::separate);
    }

    List<String> trained() {
        return List.copyOf(trained);
    }

    /** The weights, and the buffers that can be told from constants. */
    Map<String, String> state() {
        Map<String, String> state = new LinkedHashMap<>();
        tensors.keySet().stream()
                .filter(name ->
                        trained.contains(name) || declared.containsValue(name) || name.matches(".*running_(mean|var)"))
                .forEach(name -> state.put(name, name));
        return state;
    }

    /** The older exporter leaves an Identity where it has merged two tensors, and none where the module ties them. */
    private void replaceAliases() {
        List<NodeProto> nodes = List.copyOf(graph.getNodeList());
        graph.clearNode();
        for (NodeProto node : nodes) {
            if (node.getOpType().equals("Identity") && tensors.containsKey(node.getInput(0))) {
                copy(node.getInput(0), node.getOutput(0));
            } else {
                graph.addNode(node);
            }
        }
    }

    /** The newer exporter drops a bias that begins at zero. */
    private void restoreBias(NodeProto.Builder node) {
        TensorProto weight = node.getOpType().matches("Gemm|Conv") && node.getInputCount() == 2
                ? tensors.get(node.getInput(1))
                : null;
        List<String> biases = named(note(node.getMetadataPropsList(), "fx_node")).stream()
                .filter(key -> key.endsWith("bias"))
                .toList();
        if (weight != null && biases.size() == 1) {
            if (!tensors.containsKey(biases.get(0))) {
                // A Gemm from PyTorch has its weight as a convolution has, with the outputs first.
                add(TensorProto.newBuilder()
                        .setName(biases.get(0))
                        .setDataType(TensorProto.DataType.FLOAT_VALUE)
                        .addDims(weight.getDims(0))
                        .addAllFloatData(Collections.nCopies((int) weight.getDims(0), 0f))
                        .build());
            }
            node.addInput(biases.get(0));
        }
    }

    /** The parameters in a node's line of PyTorch's own graph. */
    private List<String> named(String source) {
        return PARAMETER
                .matcher(source)
                .results()
                .map(match -> declared.getOrDefault(match.group(1), match.group(1)))
                .toList();
    }

    private List<String> parameters(NodeProto node, int input, Value tensor) {
        String name = node.getInput(input);
        String operator = node.getOpType();
        String source = note(node.getMetadataPropsList(), "fx_node");
        if (isFixed(operator, input, source, tensor.numbers())) {
            return List.of();
        }
        if (!declared.isEmpty() && !source.isEmpty()) {
            boolean isBuffer =
                    BUFFER.matcher(source).results().anyMatch(match -> name.equals(declared.get(match.group(1))));
            return !isBuffer && (tensor.size() > 1 || declared.containsValue(name)) ? named(source) : List.of();
        }
        // The optimiser notes no source for a Split of its own making, whose input it may have merged with another.
        String parameter = declared.isEmpty() || !operator.equals("Split") ? name : node.getName();
        return looksTrained(node, input, tensor) ? List.of(parameter) : List.of();
    }

    private static boolean looksTrained(NodeProto node, int input, Value tensor) {
        String name = node.getInput(input);
        return (node.getOpType().matches("MatMul|Gemm|Conv(Transpose)?") && input == 1)
                || (!CONSTANT.matcher(name).matches() && (tensor.size() > 1 || name.matches("[\\w.]*[a-zA-Z]")));
    }

    /** A batch norm's statistics, the ones and zeros in a group norm as PyTorch exports it, and masks. */
    private static boolean isFixed(String operator, int input, String source, float[] numbers) {
        return (operator.equals("BatchNormalization") && input > 2)
                || (operator.equals("InstanceNormalization") && source.contains("aten.group_norm"))
                || IntStream.range(0, numbers.length).anyMatch(at -> !(Math.abs(numbers[at]) < MAX_WEIGHT));
    }

    /** The uses of one parameter keep a tensor together. The first parameter keeps the name. */
    private void separate(String name, List<Use> uses) {
        Map<String, List<String>> copies = new LinkedHashMap<>();
        List<Use> weightsFirst = new ArrayList<>(uses);
        weightsFirst.sort((one, other) -> Boolean.compare(one.parameters.isEmpty(), other.parameters.isEmpty()));
        for (Use use : weightsFirst) {
            String own = copies.keySet().stream()
                    .filter(copy -> use.parameters.equals(copies.get(copy))
                            || !Collections.disjoint(use.parameters, copies.getOrDefault(copy, List.of())))
                    .findFirst()
                    .orElseGet(() -> copies.isEmpty() ? name : copy(name, nameFor(name, use)));
            copies.putIfAbsent(own, use.parameters);
            use.node.setInput(use.input, own);
            if (!use.parameters.isEmpty()) {
                trained.add(own);
            }
        }
    }

    /** That of the parameter which was merged, if it is the node's only weight or only bias. */
    private String nameFor(String merged, Use use) {
        String ending = merged.replaceFirst(".*?(weight|bias)$", "$1");
        List<String> fitting = use.parameters.stream()
                .filter(key -> key.endsWith(ending) && !tensors.containsKey(key))
                .toList();
        return fitting.size() == 1 ? fitting.get(0) : merged + "_copy" + tensors.size();
    }

    private String copy(String from, String to) {
        add(tensors.getOrDefault(from, TensorProto.getDefaultInstance()).toBuilder()
                .setName(to)
                .build());
        return to;
    }

    private void add(TensorProto tensor) {
        tensors.put(tensor.getName(), tensor);
        graph.addInitializer(tensor);
    }

    /** The text of the note whose key has this ending, or none. */
    private static String note(List<StringStringEntryProto> notes, String ending) {
        return notes.stream()
                .filter(note -> note.getKey().endsWith(ending))
                .map(StringStringEntryProto::getValue)
                .findFirst()
                .orElse("");
    }
}
