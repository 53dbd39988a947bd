package dev.gamescape.nn.model;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Json;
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
 * architecture in the metadata, and may have a centralised critic as the one tensor {@code critic}; a vector has
 * {@code strategy} in float64. This needs no engine, and gives the same bytes for the same policy. A file is read only
 * if it has the very header that the run's settings call for, so nothing is allocated on a header's word.
 */
public final class Safetensors {
    private static final String METADATA = "__metadata__";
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
        return file(
                header(
                        policy.architecture(),
                        policy.returnScale(),
                        training == null ? null : training.moments().steps(),
                        critic.length),
                Math.toIntExact(Float.BYTES * ((long) vectors.size() * vectors.get(0).length + critic.length)),
                data -> {
                    FloatBuffer floats = data.asFloatBuffer();
                    vectors.forEach(floats::put);
                    floats.put(critic);
                });
    }

    public static byte[] encode(double[] vector) {
        return file(
                header(vector.length),
                Double.BYTES * vector.length,
                data -> data.asDoubleBuffer().put(vector));
    }

    /** Also reads a file of format 1, which has no metadata. */
    public static NeuralPolicy decode(byte[] file, Architecture architecture) {
        JsonNode metadata = metadata(file);
        ReturnScale scale = metadata.has(RETURN_SCALE)
                ? Json.read(metadata.get(RETURN_SCALE).asText().getBytes(StandardCharsets.UTF_8), ReturnScale.class)
                : null;
        Integer steps = metadata.has(ADAM_STEPS) ? metadata.get(ADAM_STEPS).asInt() : null;
        int size = architecture.parameters();
        long ownBytes = (long) Float.BYTES * size * (steps == null ? 1 : 1 + TRAINING.size());
        int criticSize = metadata.isMissingNode() ? 0 : criticSize(file, ownBytes);
        byte[] header = metadata.isMissingNode()
                ? header(tensors(architecture))
                : header(architecture, scale, steps, criticSize);
        FloatBuffer data =
                data(file, header, ownBytes + (long) Float.BYTES * criticSize).asFloatBuffer();
        NeuralPolicy policy = new NeuralPolicy(architecture, next(data, size), scale);
        if (steps != null) {
            policy = policy.with(
                    new TrainingState(next(data, size), new Adam.Moments(steps, next(data, size), next(data, size))));
        }
        return criticSize == 0 ? policy : policy.withCritic(next(data, criticSize));
    }

    /** The numbers that follow the header and so many bytes of the policy's own. They lie within the file. */
    private static int criticSize(byte[] file, long ownBytes) {
        long header = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).getLong();
        return (int) (Math.max(0, file.length - Long.BYTES - header - ownBytes) / Float.BYTES);
    }

    private static float[] next(FloatBuffer data, int size) {
        float[] vector = new float[size];
        data.get(vector);
        return vector;
    }

    public static double[] decode(byte[] file, int length) {
        ByteBuffer data = data(file, header(length), (long) Double.BYTES * length);
        double[] vector = new double[length];
        data.asDoubleBuffer().get(vector);
        return vector;
    }

    private static JsonNode metadata(byte[] file) {
        long length = file.length < Long.BYTES
                ? 0
                : ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).getLong();
        if (length <= 0 || length > file.length - Long.BYTES) {
            throw otherShape();
        }
        try {
            return Json.read(Arrays.copyOfRange(file, Long.BYTES, Long.BYTES + (int) length), JsonNode.class)
                    .path(METADATA);
        } catch (BadInputException notAHeader) {
            throw otherShape();
        }
    }

    private static byte[] file(byte[] header, int dataBytes, Consumer<ByteBuffer> fill) {
        byte[] file = Arrays.copyOf(header, header.length + dataBytes);
        fill.accept(data(file, header, dataBytes));
        return file;
    }

    private static ByteBuffer data(byte[] file, byte[] header, long dataBytes) {
        if (file.length != header.length + dataBytes || !sameHeader(file, header)) {
            throw otherShape();
        }
        return ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).position(header.length);
    }

    private static boolean sameHeader(byte[] file, byte[] header) {
        return Arrays.equals(file, 0, header.length, header, 0, header.length);
    }

    private static BadInputException otherShape() {
        return new BadInputException("this is not a policy of the shape that the run's settings describe");
    }

    private static byte[] header(int length) {
        return header(Map.of(
                "strategy", new Tensor("F64", List.of(length), List.of(0L, (long) Double.BYTES * length))));
    }

    private static byte[] header(
            Architecture architecture, @Nullable ReturnScale scale, @Nullable Integer steps, int criticSize) {
        Map<String, String> metadata = new LinkedHashMap<>();
        metadata.put("architecture", Json.compact(ArchitectureDescription.of(architecture)));
        if (scale != null) {
            metadata.put(
                    RETURN_SCALE,
                    "{\"centre\":" + exact(scale.centre()) + ",\"spread\":" + exact(scale.spread()) + "}");
        }
        Map<String, Object> entries = new LinkedHashMap<>(Map.of(METADATA, metadata));
        entries.putAll(tensors(architecture));
        if (steps != null) {
            metadata.put(ADAM_STEPS, steps.toString());
            long bytes = (long) Float.BYTES * architecture.parameters();
            for (int index = 1; index <= TRAINING.size(); index++) {
                entries.put(
                        TRAINING.get(index - 1),
                        new Tensor(
                                "F32",
                                List.of(architecture.parameters()),
                                List.of(index * bytes, (index + 1) * bytes)));
            }
        }
        if (criticSize > 0) {
            long from = (long) Float.BYTES * architecture.parameters() * (steps == null ? 1 : 1 + TRAINING.size());
            entries.put(
                    "critic",
                    new Tensor("F32", List.of(criticSize), List.of(from, from + (long) Float.BYTES * criticSize)));
        }
        return header(entries);
    }

    /** Seventeen digits, which give the double back. {@link Double#toString} differs between versions of Java. */
    static String exact(double value) {
        return new BigDecimal(value).round(new MathContext(17)).toString();
    }

    private static Map<String, Object> tensors(Architecture architecture) {
        Map<String, Object> tensors = new LinkedHashMap<>();
        for (ParameterBlock parameter : architecture.layout().all()) {
            tensors.put(
                    parameter.name(),
                    new Tensor(
                            "F32",
                            parameter.shape(),
                            List.of((long) Float.BYTES * parameter.offset(), (long) Float.BYTES * parameter.end())));
        }
        return tensors;
    }

    /** The length of the JSON, then the JSON, padded with spaces so that the data is aligned. */
    private static byte[] header(Map<String, Object> entries) {
        String json = Json.compact(entries);
        byte[] padded = (json + " ".repeat(Math.floorMod(-json.length(), Long.BYTES))).getBytes(StandardCharsets.UTF_8);
        return ByteBuffer.allocate(Long.BYTES + padded.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putLong(padded.length)
                .put(padded)
                .array();
    }
}
