package dev.gamescape.nn.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.types.Shape;
import ai.onnx.proto.OnnxMl.ModelProto;
import ai.onnx.proto.OnnxMl.NodeProto;
import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import com.fasterxml.jackson.databind.JsonNode;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.testing.UserNetworks;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each operator, and whole modules from each exporter: values against ONNX Runtime, gradients against PyTorch. */
class GraphTest {
    @TempDir
    static Path folder;

    private record Case(Graph graph, List<float[]> rows, JsonNode gradients) {
        static Case of(String name) throws IOException {
            JsonNode expected = UserNetworks.expected(name);
            List<float[]> rows = new ArrayList<>();
            expected.get("rows").forEach(row -> rows.add(floats(row)));
            OnnxFile file = OnnxFile.read(UserNetworks.write(name, folder));
            return new Case(
                    new Graph(file, name, new int[] {rows.get(0).length}, false), rows, expected.get("gradients"));
        }

        List<float[]> weights() {
            return graph.weights().stream().map(OnnxFile.Tensor::numbers).toList();
        }

        float[] onHost(List<float[]> weights) {
            return joined(rows.stream().map(graph.onHost(weights)).toList());
        }

        /** Each weight as a vector of all tiles' numbers, which the result gives its shape. */
        NDArray onDevice(Tensors tensors, List<NDArray> weights, int tiles) {
            List<NDArray> shaped = new ArrayList<>();
            for (OnnxFile.Tensor weight : graph.weights()) {
                long[] own = weight.shape().stream().mapToLong(axis -> axis).toArray();
                shaped.add(
                        weights.get(shaped.size()).reshape(tiles == 1 ? new Shape(own) : new Shape(tiles, 1).add(own)));
            }
            NDArray batch = tensors.upload(joined(rows), rows.size(), rows.get(0).length);
            return graph.onDevice(
                    tiles == 1 ? batch : batch.broadcast(new Shape(tiles).addAll(batch.getShape())),
                    shaped,
                    graph.upload(tensors));
        }
    }

    @ParameterizedTest
    @MethodSource("dev.gamescape.testing.UserNetworks#names")
    void plainJavaTheDeviceAndAStackGiveTheValuesOfOnnxRuntime(String name) throws IOException, OrtException {
        Case given = Case.of(name);
        float[] expected = byOnnxRuntime(UserNetworks.bytes(name), given.rows);
        assertClose(given.onHost(given.weights()), expected, "plain Java");
        List<float[]> others = given.weights().stream()
                .map(weight -> vector(weight.length, at -> 0.7 * weight[at] + 0.1 * Math.sin(at)))
                .toList();
        try (Tensors tensors = Backend.cpu().open()) {
            assertClose(tensors.read(given.onDevice(tensors, upload(tensors, given.weights()), 1)), expected, "device");
            List<float[]> both = IntStream.range(0, others.size())
                    .mapToObj(
                            at -> joined(List.of(others.get(at), given.weights().get(at))))
                    .toList();
            assertClose(
                    tensors.read(given.onDevice(tensors, upload(tensors, both), 2)),
                    joined(List.of(given.onHost(others), expected)),
                    "stack");
        }
    }

    static Stream<String> withTheModulesNames() {
        return UserNetworks.names().filter(name -> name.matches("(operators|modules)/.*"));
    }

    @ParameterizedTest
    @MethodSource("withTheModulesNames")
    void theGradientsAreThoseOfPyTorch(String name) throws IOException {
        Case given = Case.of(name);
        List<float[]> gradients = gradients(given);
        for (int weight = 0; weight < gradients.size(); weight++) {
            String key = given.graph.weights().get(weight).name();
            float[] found = gradients.get(weight);
            assertClose(
                    found, given.gradients.has(key) ? floats(given.gradients.get(key)) : new float[found.length], key);
        }
    }

    /** Their names and layouts are lost, so the gradients are compared as sorted numbers. */
    @ParameterizedTest
    @ValueSource(
            strings = {"default/board", "default/transformer", "default/residual", "older/board", "older/transformer"})
    void weightsThatAnExporterHasFoldedOrMergedAreTrainedAsTheModulesAre(String name) throws IOException {
        Case given = Case.of(name);
        Set<JsonNode> distinct = new LinkedHashSet<>();
        given.gradients.forEach(distinct::add);
        float[] found = joined(gradients(given));
        float[] expected = joined(distinct.stream().map(GraphTest::floats).toList());
        assertThat(found).hasSameSizeAs(expected);
        Arrays.sort(found);
        Arrays.sort(expected);
        assertClose(found, expected, "the sorted gradient");
    }

    @Test
    void theCasesAndTheManualHaveEveryOperator() throws IOException {
        Set<String> tested = new TreeSet<>();
        for (String name : UserNetworks.names().toList()) {
            ModelProto.parseFrom(UserNetworks.bytes(name)).getGraph().getNodeList().stream()
                    .map(NodeProto::getOpType)
                    .forEach(tested::add);
        }
        assertThat(tested).containsAll(Operators.ALL.keySet());
        String table = Files.readString(Path.of("docs/networks.md"))
                .split("### Operators")[1]
                .split("\n#")[0];
        assertThat(Pattern.compile("`([A-Z]\\w+)`").matcher(table).results().map(match -> match.group(1)))
                .containsOnly(tested.toArray(String[]::new));
    }

    private static List<float[]> gradients(Case given) {
        int[] ends = new int[given.weights().size() + 1];
        for (int weight = 1; weight < ends.length; weight++) {
            ends[weight] = ends[weight - 1] + given.weights().get(weight - 1).length;
        }
        long[] cuts =
                IntStream.range(1, ends.length - 1).mapToLong(at -> ends[at]).toArray();
        try (Tensors tensors = Backend.cpu().open()) {
            int outputs = given.rows.size() * given.graph.outputs();
            NDArray factors = tensors.upload(vector(outputs, Math::cos), outputs);
            // The second term gives a gradient of zero where the network has none.
            UnaryOperator<NDArray> loss = all -> given.onDevice(tensors, all.split(cuts), 1)
                    .reshape(-1)
                    .dot(factors)
                    .add(all.sub(all).sum());
            NDArray gradient = tensors.gradient(loss, tensors.upload(joined(given.weights()), ends[ends.length - 1]));
            return gradient.split(cuts).stream().map(tensors::read).toList();
        }
    }

    private static float[] byOnnxRuntime(byte[] model, List<float[]> rows) throws OrtException {
        OrtEnvironment environment = OrtEnvironment.getEnvironment();
        List<float[]> outputs = new ArrayList<>();
        try (OrtSession.SessionOptions options = new OrtSession.SessionOptions()) {
            options.setIntraOpNumThreads(1);
            options.setOptimizationLevel(OrtSession.SessionOptions.OptLevel.NO_OPT);
            try (OrtSession session = environment.createSession(model, options)) {
                for (float[] row : rows) {
                    try (OnnxTensor input = OnnxTensor.createTensor(environment, new float[][] {row});
                            OrtSession.Result result = session.run(
                                    Map.of(session.getInputNames().iterator().next(), input))) {
                        outputs.add(((float[][]) result.get(0).getValue())[0]);
                    }
                }
            }
        }
        return joined(outputs);
    }

    private static void assertClose(float[] found, float[] expected, String what) {
        double largest = IntStream.range(0, expected.length)
                .mapToDouble(at -> Math.abs(expected[at]))
                .max()
                .orElseThrow();
        assertThat(found).as(what).containsExactly(expected, within((float) (2e-5 * Math.max(1, largest))));
    }

    private static List<NDArray> upload(Tensors tensors, List<float[]> vectors) {
        return vectors.stream()
                .map(vector -> tensors.upload(vector, vector.length))
                .toList();
    }

    private static float[] floats(JsonNode array) {
        return vector(array.size(), at -> array.get(at).asDouble());
    }

    private static float[] vector(int length, IntToDoubleFunction entry) {
        return Value.constant(entry, length).numbers();
    }

    private static float[] joined(List<float[]> parts) {
        FloatBuffer all = FloatBuffer.allocate(
                parts.stream().mapToInt(part -> part.length).sum());
        parts.forEach(all::put);
        return all.array();
    }
}
