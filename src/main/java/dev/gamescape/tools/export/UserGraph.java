package dev.gamescape.tools.export;

import ai.onnx.proto.OnnxMl.GraphProto;
import ai.onnx.proto.OnnxMl.NodeProto;
import ai.onnx.proto.OnnxMl.TensorProto;
import com.google.protobuf.ByteString;
import dev.gamescape.nn.graph.Graph;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A user's network as a part of an export. Its names stay, except those that the export needs for itself.
 *
 * @param input the export's value that it takes
 */
record UserGraph(Graph network, String input) {
    /** What comes before the names of our own nodes and tensors beside it. */
    static final String OURS = "gamescape/";

    private GraphProto given() {
        return network.file().model().getGraph();
    }

    String output() {
        return value(given().getOutput(0).getName());
    }

    /** Adds its nodes and tensors, with new numbers for the weights. Returns the weights' names in the export. */
    List<String> copyInto(GraphProto.Builder export, Map<String, ByteString> weights) {
        Set<String> used = new HashSet<>();
        for (NodeProto node : network.file().nodes(network.givesLogits())) {
            used.addAll(node.getInputList());
            export.addNode(node.toBuilder()
                    .setName(apart(node.getName()))
                    .clearInput()
                    .addAllInput(node.getInputList().stream().map(this::value).toList())
                    .clearOutput()
                    .addAllOutput(node.getOutputList().stream().map(this::value).toList()));
        }
        List<String> trained = new ArrayList<>();
        for (TensorProto tensor : given().getInitializerList()) {
            TensorProto.Builder copy = tensor.toBuilder().setName(value(tensor.getName()));
            ByteString numbers = weights.get(tensor.getName());
            if (numbers != null) {
                copy.clearFloatData().setRawData(numbers);
                trained.add(copy.getName());
            }
            if (used.contains(tensor.getName())) {
                export.addInitializer(copy);
            }
        }
        return trained;
    }

    private String value(String name) {
        return name.equals(given().getInput(0).getName()) ? input : apart(name);
    }

    /** A network that was an export before may have such names with a prefix already, so those get another. */
    private static String apart(String name) {
        String taken = "observation|legal_mask|probabilities|(next_)?memory|action|mean|std|" + OURS + ".*";
        return name.matches("(network/)*(" + taken + ")") ? "network/" + name : name;
    }
}
