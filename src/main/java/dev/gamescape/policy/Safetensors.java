package dev.gamescape.policy;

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

/**
 * A policy as a safetensors file: {@code layers.N.weight} and {@code layers.N.bias} in float32, shaped as PyTorch's
 * linear layers are. This needs no engine, and gives the same bytes for the same policy.
 */
public final class Safetensors {
    private record Tensor(
            String dtype,
            List<Integer> shape,
            @JsonProperty("data_offsets") List<Long> bytes) {}

    private Safetensors() {}

    public static byte[] encode(NeuralPolicy policy) {
        byte[] header = header(policy.architecture());
        float[] parameters = policy.parameters();
        ByteBuffer file = ByteBuffer.allocate(header.length + Float.BYTES * parameters.length)
                .order(ByteOrder.LITTLE_ENDIAN);
        file.put(header).asFloatBuffer().put(parameters);
        return file.array();
    }

    /** Reads what {@link #encode} wrote for this architecture. Nothing is allocated on the header's word. */
    public static NeuralPolicy decode(byte[] file, Architecture architecture) {
        byte[] header = header(architecture);
        if (file.length != header.length + (long) Float.BYTES * architecture.parameters()
                || !Arrays.equals(file, 0, header.length, header, 0, header.length)) {
            throw new BadInputException("these are not the weights of the network that the run's settings describe");
        }
        float[] parameters = new float[architecture.parameters()];
        ByteBuffer.wrap(file)
                .order(ByteOrder.LITTLE_ENDIAN)
                .position(header.length)
                .asFloatBuffer()
                .get(parameters);
        return new NeuralPolicy(architecture, parameters);
    }

    /** The length of the JSON, then the JSON, padded with spaces so that the data is aligned. */
    private static byte[] header(Architecture shape) {
        Map<String, Tensor> tensors = new LinkedHashMap<>();
        for (int layer = 0; layer < shape.layers(); layer++) {
            int outputs = shape.outputsOf(layer);
            tensors.put(
                    "layers." + layer + ".weight",
                    tensor(List.of(outputs, shape.inputsOf(layer)), shape.weightsAt(layer), shape.biasesAt(layer)));
            tensors.put(
                    "layers." + layer + ".bias",
                    tensor(List.of(outputs), shape.biasesAt(layer), shape.weightsAt(layer + 1)));
        }
        String json = Json.compact(tensors);
        byte[] padded = (json + " ".repeat(Math.floorMod(-json.length(), Long.BYTES))).getBytes(StandardCharsets.UTF_8);
        return ByteBuffer.allocate(Long.BYTES + padded.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putLong(padded.length)
                .put(padded)
                .array();
    }

    private static Tensor tensor(List<Integer> shape, long from, long to) {
        return new Tensor("F32", shape, List.of(Float.BYTES * from, Float.BYTES * to));
    }
}
