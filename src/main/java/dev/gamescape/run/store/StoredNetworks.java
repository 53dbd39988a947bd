package dev.gamescape.run.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gamescape.base.Json;
import dev.gamescape.game.ActionSpace;
import dev.gamescape.game.ObservationSpace;
import dev.gamescape.nn.model.Architecture;
import dev.gamescape.nn.model.ArchitectureDescription;
import dev.gamescape.run.settings.NetworkSchema;
import dev.gamescape.run.settings.Settings;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads what a policy file says of its own shape, for when the game that it was made for is gone. */
public final class StoredNetworks {
    private StoredNetworks() {}

    /** Empty for a vector, a fixed opponent and a network whose file does not state its shape. */
    public static Optional<Architecture> architecture(byte[] file, Settings run) {
        long length = file.length < Long.BYTES
                ? 0
                : ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).getLong();
        if (length <= 0 || length > file.length - Long.BYTES) {
            return Optional.empty();
        }
        JsonNode described = Json.read(Arrays.copyOfRange(file, Long.BYTES, Long.BYTES + (int) length), JsonNode.class)
                .at("/__metadata__/architecture");
        return described.isTextual()
                ? Optional.of(of(Json.read(described.asText().getBytes(UTF_8), ArchitectureDescription.class), run))
                : Optional.empty();
    }

    private static Architecture of(ArchitectureDescription network, Settings run) {
        int[] shape = network.observation().shape();
        ArchitectureDescription.Output action = network.action();
        ObservationSpace observations = network.observation().dtype().equals("uint8")
                ? ObservationSpace.bytes(shape)
                : ObservationSpace.floats(shape);
        ArchitectureDescription.UserNetwork graph = network.graph();
        return new Architecture(
                observations,
                network.convolutions(),
                network.hidden(),
                !network.memory().equals("none"),
                network.normalized(),
                action.sizes() == null
                        ? ActionSpace.box(
                                bounds(action.low(), Float.NEGATIVE_INFINITY),
                                bounds(action.high(), Float.POSITIVE_INFINITY))
                        : ActionSpace.multiDiscrete(action.sizes()),
                Objects.requireNonNullElse(network.blocks(), List.of()),
                graph == null ? null : run.get(NetworkSchema.FILE).graph(observations, graph.logits()));
    }

    private static float[] bounds(List<@Nullable BigDecimal> stored, float none) {
        float[] bounds = new float[stored.size()];
        for (int index = 0; index < bounds.length; index++) {
            BigDecimal bound = stored.get(index);
            bounds[index] = bound == null ? none : bound.floatValue();
        }
        return bounds;
    }
}
