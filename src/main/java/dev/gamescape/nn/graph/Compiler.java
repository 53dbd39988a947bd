package dev.gamescape.nn.graph;

import static dev.gamescape.nn.graph.Value.require;

import ai.onnx.proto.OnnxMl.GraphProto;
import ai.onnx.proto.OnnxMl.NodeProto;
import ai.onnx.proto.OnnxMl.TensorProto;
import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Text;
import dev.gamescape.nn.graph.Node.Result;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Turns a file's nodes into values, for a batch of one row. */
final class Compiler {
    /** Flat, and without the axis of the batch, as the output is too. */
    final Value observation;

    final Value output;
    final Map<Value, OnnxFile.Tensor> weights = new LinkedHashMap<>();

    /** The shape in which the file takes a row. */
    final int[] inputShape;

    private final Map<String, Result> known = new HashMap<>();

    Compiler(OnnxFile file, int[] observationShape, boolean logits) {
        GraphProto graph = file.model().getGraph();
        List<NodeProto> nodes = file.nodes(logits);
        OnnxFile.requireKnown(nodes);
        require(
                file.fixedBatch() <= 1,
                "it was exported for batches of exactly " + file.fixedBatch() + " rows; export it with dynamic_shapes");
        observation = Value.given(Value.Kind.OBSERVATION, Value.size(observationShape));
        inputShape = inputShape(OnnxFile.shapeOf(graph.getInput(0)), observationShape);
        known.put(
                graph.getInput(0).getName(),
                new Result(Axes.with(observation.reshape(inputShape), 0), TensorProto.DataType.FLOAT_VALUE));
        Set<String> used =
                nodes.stream().flatMap(node -> node.getInputList().stream()).collect(Collectors.toSet());
        Set<String> trained = Set.copyOf(file.trained());
        graph.getInitializerList().stream()
                .filter(tensor -> used.contains(tensor.getName()))
                .forEach(tensor -> add(tensor, trained.contains(tensor.getName())));
        nodes.forEach(this::add);
        Result last = known.get(graph.getOutput(0).getName());
        require(last != null && !last.isWhole(), "its first output must be features or logits, in float32");
        Value rows = Objects.requireNonNull(last).values().get(0);
        require(
                rows.kind == Value.Kind.OBSERVATION && rows.rank() > 1 && rows.shape[0] == 1 && rows.size() > 0,
                "its first output must follow from the observation, as [batch, features], and for one row it is "
                        + rows);
        output = rows.reshape(rows.size());
    }

    private static int[] inputShape(List<Integer> declared, int[] observation) {
        int[] flat = {Value.size(observation)};
        int[] shape = declared.size() == observation.length + 1 ? observation : flat;
        require(
                declared.isEmpty()
                        || (declared.size() == shape.length + 1
                                && IntStream.range(0, shape.length)
                                        .allMatch(axis ->
                                                declared.get(axis + 1) == 0 || declared.get(axis + 1) == shape[axis])),
                "it takes " + declared.toString().replaceFirst("^\\[\\d+,", "[batch,") + ", and the observations are "
                        + batchOf(flat) + (observation.length > 1 ? " or " + batchOf(observation) : ""));
        return shape;
    }

    private static String batchOf(int[] shape) {
        return "[batch, " + Arrays.toString(shape).substring(1);
    }

    private void add(TensorProto tensor, boolean trained) {
        Value value = OnnxTensors.read(tensor);
        if (trained && value.size() > 0) {
            float[] numbers = value.numbers();
            require(
                    tensor.getDataType() == TensorProto.DataType.FLOAT_VALUE
                            && IntStream.range(0, numbers.length).allMatch(at -> Float.isFinite(numbers[at])),
                    "the weight " + Text.quoted(tensor.getName()) + " must be finite numbers in float32");
            int[] stored = value.rank() == 0 ? new int[] {1} : value.shape;
            Value weight = Value.given(Value.Kind.WEIGHTS, stored);
            weights.put(
                    weight,
                    new OnnxFile.Tensor(
                            tensor.getName(), Arrays.stream(stored).boxed().toList(), numbers));
            value = weight.reshape(value.shape);
        }
        known.put(tensor.getName(), new Result(value, tensor.getDataType()));
    }

    private void add(NodeProto node) {
        String place = "the " + node.getOpType() + " node " + Text.quoted(node.getName());
        try {
            List<Result> results =
                    Objects.requireNonNull(Operators.ALL.get(node.getOpType())).apply(new Node(node, known));
            for (int output = 0; output < Math.min(results.size(), node.getOutputCount()); output++) {
                known.put(node.getOutput(output), results.get(output));
            }
        } catch (BadInputException e) {
            throw e.at(place);
        } catch (IndexOutOfBoundsException
                | IllegalArgumentException
                | ArithmeticException
                | NoSuchElementException e) {
            throw new BadInputException(place + ": its inputs and attributes do not fit each other", e);
        }
    }
}
