package dev.gamescape.policy.onnx;

import ai.onnx.proto.OnnxMl.AttributeProto;
import ai.onnx.proto.OnnxMl.GraphProto;
import ai.onnx.proto.OnnxMl.ModelProto;
import ai.onnx.proto.OnnxMl.NodeProto;
import ai.onnx.proto.OnnxMl.StringStringEntryProto;
import com.google.protobuf.InvalidProtocolBufferException;
import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Disk;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** What an ONNX file holds that ONNX Runtime does not tell. */
record OnnxGraph(ModelProto model) {
    /** The newest that our ONNX Runtime takes. */
    private static final int IR_VERSION = 13;

    private static final int OPSET = 26;

    static OnnxGraph read(Path file) {
        try {
            return new OnnxGraph(ModelProto.parseFrom(Disk.read(file, Integer.MAX_VALUE - 8)));
        } catch (InvalidProtocolBufferException e) {
            throw new BadInputException(file + ": ONNX Runtime cannot load it: it is no ONNX model", e);
        }
    }

    /**
     * The model under versions that ONNX Runtime knows. Exporters stamp a file with their newest, whatever it uses.
     * ONNX Runtime still refuses an operator, an attribute or a type that is really new.
     */
    byte[] loadable() {
        ModelProto.Builder known = model.toBuilder().setIrVersion(Math.min(model.getIrVersion(), IR_VERSION));
        known.getOpsetImportBuilderList().stream()
                .filter(set -> set.getDomain().matches("|ai\\.onnx"))
                .forEach(set -> set.setVersion(Math.min(set.getVersion(), OPSET)));
        return known.build().toByteArray();
    }

    /** The files with its weights, as it names them. */
    List<String> externalData() {
        return withSubgraphs(model.getGraph())
                .flatMap(graph -> Stream.concat(
                        graph.getInitializerList().stream(),
                        graph.getNodeList().stream()
                                .flatMap(node -> node.getAttributeList().stream())
                                .map(AttributeProto::getT)))
                .flatMap(tensor -> tensor.getExternalDataList().stream())
                .filter(entry -> entry.getKey().equals("location"))
                .map(StringStringEntryProto::getValue)
                .distinct()
                .toList();
    }

    /** The values that depend on a random draw. A graph lists each node after those that it depends on. */
    Set<String> drawn() {
        Set<String> drawn = new HashSet<>();
        for (NodeProto node : model.getGraph().getNodeList()) {
            if (Stream.concat(Stream.of(node), subgraphs(node).flatMap(graph -> graph.getNodeList().stream()))
                    .anyMatch(own -> own.getOpType().matches("Random.*|Multinomial|Bernoulli")
                            || own.getInputList().stream().anyMatch(drawn::contains))) {
                drawn.addAll(node.getOutputList());
            }
        }
        return drawn;
    }

    private static Stream<GraphProto> withSubgraphs(GraphProto graph) {
        return Stream.concat(Stream.of(graph), graph.getNodeList().stream().flatMap(OnnxGraph::subgraphs));
    }

    private static Stream<GraphProto> subgraphs(NodeProto node) {
        return node.getAttributeList().stream()
                .filter(AttributeProto::hasG)
                .flatMap(attribute -> withSubgraphs(attribute.getG()));
    }
}
