package dev.gamescape.nn.model;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Json;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Policies as safetensors files. A network has {@code layers.N.weight} and {@code layers.N.bias} in float32, shaped as
 * PyTorch's linear layers are; a vector has {@code strategy} in float64. This needs no engine, and gives the same bytes
 * for the same policy. A file is read only if it has the very header that the run's settings call for, so nothing is
 * allocated on a header's word.
 */
public final class Safetensors {
    private record Tensor(
            String dtype,
            List<Integer> shape,
            @JsonProperty("data_offsets") List<Long> bytes) {}

    private Safetensors() {}

    public static byte[] encode(NeuralPolicy policy) {
        float[] parameters = policy.parameters();
        return file(
                header(policy.architecture()),
                Float.BYTES * parameters.length,
                data -> data.asFloatBuffer().put(parameters));
    }

    public static byte[] encode(double[] vector) {
        return file(
                header(vector.length),
                Double.BYTES * vector.length,
                data -> data.asDoubleBuffer().put(vector));
    }

    public static NeuralPolicy decode(byte[] file, Architecture architecture) {
        ByteBuffer data = data(file, header(architecture), (long) Float.BYTES * architecture.parameters());
        float[] parameters = new float[architecture.parameters()];
        data.asFloatBuffer().get(parameters);
        return new NeuralPolicy(architecture, parameters);
    }

    public static double[] decode(byte[] file, int length) {
        ByteBuffer data = data(file, header(length), (long) Double.BYTES * length);
        double[] vector = new double[length];
        data.asDoubleBuffer().get(vector);
        return vector;
    }

    private static byte[] file(byte[] header, int dataBytes, Consumer<ByteBuffer> fill) {
        byte[] file = Arrays.copyOf(header, header.length + dataBytes);
        fill.accept(data(file, header, dataBytes));
        return file;
    }

    private static ByteBuffer data(byte[] file, byte[] header, long dataBytes) {
        if (file.length != header.length + dataBytes
                || !Arrays.equals(file, 0, header.length, header, 0, header.length)) {
            throw new BadInputException("this is not a policy of the shape that the run's settings describe");
        }
        return ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).position(header.length);
    }

    private static byte[] header(int length) {
        return header(Map.of(
                "strategy", new Tensor("F64", List.of(length), List.of(0L, (long) Double.BYTES * length))));
    }

    private static byte[] header(Architecture shape) {
        Map<String, Tensor> tensors = new LinkedHashMap<>();
        for (int layer = 0; layer < shape.layers(); layer++) {
            int outputs = shape.outputsOf(layer);
            tensors.put(
                    "layers." + layer + ".weight",
                    floats(List.of(outputs, shape.inputsOf(layer)), shape.weightsAt(layer), shape.biasesAt(layer)));
            tensors.put(
                    "layers." + layer + ".bias",
                    floats(List.of(outputs), shape.biasesAt(layer), shape.weightsAt(layer + 1)));
        }
        return header(tensors);
    }

    /** The length of the JSON, then the JSON, padded with spaces so that the data is aligned. */
    private static byte[] header(Map<String, Tensor> tensors) {
        String json = Json.compact(tensors);
        byte[] padded = (json + " ".repeat(Math.floorMod(-json.length(), Long.BYTES))).getBytes(StandardCharsets.UTF_8);
        return ByteBuffer.allocate(Long.BYTES + padded.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putLong(padded.length)
                .put(padded)
                .array();
    }

    private static Tensor floats(List<Integer> shape, long from, long to) {
        return new Tensor("F32", shape, List.of(Float.BYTES * from, Float.BYTES * to));
    }
}
