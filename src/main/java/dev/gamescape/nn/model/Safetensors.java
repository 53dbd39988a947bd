package dev.gamescape.nn.model;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Json;
import dev.gamescape.nn.graph.Graph;
import dev.gamescape.nn.graph.OnnxFile;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Policies as safetensors files. A network has the tensors of its {@link ParameterLayout} in float32, and its
 * architecture in the metadata; a vector has {@code strategy} in float64. This needs no engine, and gives the same
 * bytes for the same policy. A file is read only if its header has the very tensors that the run's settings call for,
 * so nothing is allocated on a header's word.
 */
public final class Safetensors {
    private static final String METADATA = "__metadata__";
    private static final String ARCHITECTURE = "architecture";
    private static final String CRITIC = "joint_critic";
    private static final String RETURN_SCALE = "return_scale";
    private static final String ADAM_STEPS = "adam_steps";

    /** The vectors of a {@link TrainingState}, which follow a learner's own tensors. */
    private static final List<String> TRAINING =
            List.of("training.parameters", "training.mean", "training.mean_square");

    private record Tensor(
            String dtype,
            List<Integer> shape,
            @JsonProperty("data_offsets") List<Long> bytes) {}

    private Safetensors() {}

    public static byte[] encode(NeuralPolicy policy) {
        TrainingState training = policy.training();
        List<float[]> vectors = training == null
                ? List.of(policy.parameters())
                : List.of(
                        policy.parameters(),
                        training.parameters(),
                        training.moments().mean(),
                        training.moments().meanSquare());
        float[] critic = policy.critic();
        Integer steps = training == null ? null : training.moments().steps();
        Map<String, Object> entries = new LinkedHashMap<>();
        entries.put(METADATA, metadata(policy.architecture(), policy.returnScale(), steps));
        entries.putAll(tensors(policy.architecture(), steps != null, critic.length));
        return file(
                entries,
                Math.toIntExact(Float.BYTES * ((long) vectors.size() * vectors.get(0).length + critic.length)),
                data -> {
                    FloatBuffer floats = data.asFloatBuffer();
                    vectors.forEach(floats::put);
                    floats.put(critic);
                });
    }

    /** A policy's weights for other programs. A user's network has its whole state, under the module's own names. */
    public static byte[] encodeState(NeuralPolicy policy) {
        float[] parameters = policy.parameters();
        Graph graph = policy.architecture().graph();
        Map<String, OnnxFile.Tensor> own = new LinkedHashMap<>();
        for (ParameterBlock block : policy.architecture().layout().all()) {
            float[] numbers = Arrays.copyOfRange(parameters, block.offset(), block.end());
            own.put(block.name(), new OnnxFile.Tensor(block.name(), block.shape(), numbers));
        }
        Map<String, OnnxFile.Tensor> state = new LinkedHashMap<>();
        if (graph != null) {
            graph.file().state().forEach((key, given) -> {
                float[] numbers = own.getOrDefault(ParameterLayout.GRAPH + given.name(), given)
                        .numbers();
                state.put(key, new OnnxFile.Tensor(key, given.shape(), numbers));
            });
            own.keySet().removeIf(name -> name.startsWith(ParameterLayout.GRAPH));
        }
        own.forEach((name, tensor) -> state.put(graph == null ? name : "gamescape." + name, tensor));
        Map<String, Object> entries = new LinkedHashMap<>();
        long size = 0;
        for (Map.Entry<String, OnnxFile.Tensor> entry : state.entrySet()) {
            long from = size;
            size += entry.getValue().numbers().length;
            entries.put(entry.getKey(), floats(entry.getValue().shape(), from, size));
        }
        return file(entries, Math.toIntExact(Float.BYTES * size), data -> {
            FloatBuffer floats = data.asFloatBuffer();
            state.values().forEach(tensor -> floats.put(tensor.numbers()));
        });
    }

    public static byte[] encode(double[] vector) {
        return file(
                tensors(vector.length),
                Double.BYTES * vector.length,
                data -> data.asDoubleBuffer().put(vector));
    }

    /** The metadata may be missing, and tensors of other names are passed over. */
    public static NeuralPolicy decode(byte[] file, Architecture architecture) {
        JsonNode header = header(file);
        JsonNode metadata = header.path(METADATA);
        if (metadata.has(ARCHITECTURE) && !metadata.get(ARCHITECTURE).asText().equals(described(architecture))) {
            throw otherShape();
        }
        ReturnScale scale = metadata.has(RETURN_SCALE)
                ? Json.read(metadata.get(RETURN_SCALE).asText().getBytes(StandardCharsets.UTF_8), ReturnScale.class)
                : null;
        int criticSize = Math.max(0, header.path(CRITIC).path("shape").path(0).asInt());
        FloatBuffer data = data(file, header, tensors(architecture, metadata.has(ADAM_STEPS), criticSize))
                .asFloatBuffer();
        int size = architecture.parameters();
        NeuralPolicy policy = new NeuralPolicy(architecture, next(data, size), scale);
        if (metadata.has(ADAM_STEPS)) {
            int steps = metadata.get(ADAM_STEPS).asInt();
            policy = policy.with(
                    new TrainingState(next(data, size), new Adam.Moments(steps, next(data, size), next(data, size))));
        }
        return criticSize == 0 ? policy : policy.withCritic(next(data, criticSize));
    }

    private static float[] next(FloatBuffer data, int size) {
        float[] vector = new float[size];
        data.get(vector);
        return vector;
    }

    public static double[] decode(byte[] file, int length) {
        ByteBuffer data = data(file, header(file), tensors(length));
        double[] vector = new double[length];
        data.asDoubleBuffer().get(vector);
        return vector;
    }

    private static JsonNode header(byte[] file) {
        long length = file.length < Long.BYTES
                ? 0
                : ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).getLong();
        if (length <= 0 || length > file.length - Long.BYTES) {
            throw otherShape();
        }
        try {
            return Json.read(Arrays.copyOfRange(file, Long.BYTES, Long.BYTES + (int) length), JsonNode.class);
        } catch (BadInputException notAHeader) {
            throw otherShape();
        }
    }

    /** The length of the JSON, then the JSON, padded with spaces so that the data is aligned, and then the data. */
    private static byte[] file(Map<String, ?> entries, int dataBytes, Consumer<ByteBuffer> fill) {
        String json = Json.compact(entries);
        int length = json.getBytes(StandardCharsets.UTF_8).length;
        byte[] padded = (json + " ".repeat(Math.floorMod(-length, Long.BYTES))).getBytes(StandardCharsets.UTF_8);
        ByteBuffer file = ByteBuffer.allocate(Long.BYTES + padded.length + dataBytes)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putLong(padded.length)
                .put(padded);
        fill.accept(file);
        return file.array();
    }

    /** What follows the header, if that has these tensors and the file ends with its last one. */
    private static ByteBuffer data(byte[] file, JsonNode header, Map<String, Tensor> expected) {
        ByteBuffer data = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
        data.position(Long.BYTES + (int) data.getLong());
        long end = 0;
        for (JsonNode entry : header) {
            end = Math.max(end, entry.path("data_offsets").path(1).asLong());
        }
        if (end != data.remaining()
                || !expected.entrySet().stream()
                        .allMatch(tensor -> Json.compact(tensor.getValue())
                                .equals(header.path(tensor.getKey()).toString()))) {
            throw otherShape();
        }
        return data;
    }

    private static BadInputException otherShape() {
        return new BadInputException("this is not a policy of the shape that the run's settings describe");
    }

    private static Map<String, String> metadata(
            Architecture architecture, @Nullable ReturnScale scale, @Nullable Integer steps) {
        Map<String, String> metadata = new LinkedHashMap<>(Map.of(ARCHITECTURE, described(architecture)));
        if (scale != null) {
            metadata.put(
                    RETURN_SCALE,
                    "{\"centre\":" + exact(scale.centre()) + ",\"spread\":" + exact(scale.spread()) + "}");
        }
        if (steps != null) {
            metadata.put(ADAM_STEPS, steps.toString());
        }
        return metadata;
    }

    private static String described(Architecture architecture) {
        return Json.compact(ArchitectureDescription.of(architecture));
    }

    /** Seventeen digits, which give the double back. {@link Double#toString} differs between versions of Java. */
    static String exact(double value) {
        return new BigDecimal(value).round(new MathContext(17)).toString();
    }

    private static Map<String, Tensor> tensors(int length) {
        return Map.of("strategy", new Tensor("F64", List.of(length), List.of(0L, (long) Double.BYTES * length)));
    }

    private static Map<String, Tensor> tensors(Architecture architecture, boolean training, int criticSize) {
        Map<String, Tensor> tensors = new LinkedHashMap<>();
        architecture
                .layout()
                .all()
                .forEach(block -> tensors.put(block.name(), floats(block.shape(), block.offset(), block.end())));
        long size = architecture.parameters();
        for (int index = 1; training && index <= TRAINING.size(); index++) {
            tensors.put(TRAINING.get(index - 1), floats(List.of((int) size), index * size, (index + 1) * size));
        }
        if (criticSize > 0) {
            long from = size * (training ? 1 + TRAINING.size() : 1);
            tensors.put(CRITIC, floats(List.of(criticSize), from, from + criticSize));
        }
        return tensors;
    }

    private static Tensor floats(List<Integer> shape, long from, long to) {
        return new Tensor("F32", shape, List.of(Float.BYTES * from, Float.BYTES * to));
    }
}
