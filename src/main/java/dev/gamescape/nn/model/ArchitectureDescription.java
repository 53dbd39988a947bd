package dev.gamescape.nn.model;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.gamescape.game.ActionSpace;
import dev.gamescape.game.ObservationSpace;
import dev.gamescape.nn.graph.Graph;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An {@link Architecture} as JSON, for policy files and exports. The names are part of a run's format. */
public record ArchitectureDescription(
        Input observation,
        List<Convolution> convolutions,
        List<Integer> hidden,
        String memory,
        boolean normalized,
        Output action,

        @JsonInclude(JsonInclude.Include.NON_EMPTY) @Nullable
        List<Block> blocks,

        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable UserNetwork graph) {

    /** The name of a run's copy of the user's ONNX file, and whether that gives logits. */
    public record UserNetwork(String file, boolean logits) {}
    /** An observation space, with NumPy's name for its type. */
    public record Input(int[] shape, String dtype) {}

    /** An action space: the sizes of its choices, or else a box's bounds, with null where there is none. */
    @JsonInclude(JsonInclude.Include.NON_EMPTY)
    public record Output(
            int[] sizes, List<java.math.@Nullable BigDecimal> low, List<java.math.@Nullable BigDecimal> high) {}

    public static ArchitectureDescription of(Architecture architecture) {
        ObservationSpace input = architecture.observations();
        ActionSpace output = architecture.actions();
        Graph graph = architecture.graph();
        return new ArchitectureDescription(
                new Input(input.shape(), input.isBytes() ? "uint8" : "float32"),
                architecture.convolutions(),
                architecture.hidden(),
                architecture.recurrent() ? "gru" : "none",
                architecture.normalised(),
                new Output(output.sizes(), bounds(output.low()), bounds(output.high())),
                architecture.blocks(),
                graph == null ? null : new UserNetwork(graph.checksum(), graph.givesLogits()));
    }

    private static List<java.math.@Nullable BigDecimal> bounds(float[] values) {
        List<java.math.@Nullable BigDecimal> bounds = new ArrayList<>();
        for (float value : values) {
            bounds.add(Float.isFinite(value) ? new BigDecimal(Safetensors.exact(value)) : null);
        }
        return bounds;
    }
}
