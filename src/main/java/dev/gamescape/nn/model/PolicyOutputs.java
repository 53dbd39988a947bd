package dev.gamescape.nn.model;

import java.nio.FloatBuffer;
import java.util.List;
import java.util.function.Function;

/**
 * What a network makes of some rows of observations.
 *
 * @param probabilities one per action and row, 0 where the action is illegal
 * @param values the value head's output, one per row
 */
public record PolicyOutputs(float[] probabilities, float[] values) {
    /** The rows of all these, one after another. */
    public static PolicyOutputs joined(List<PolicyOutputs> parts) {
        return new PolicyOutputs(joined(parts, PolicyOutputs::probabilities), joined(parts, PolicyOutputs::values));
    }

    private static float[] joined(List<PolicyOutputs> parts, Function<PolicyOutputs, float[]> field) {
        FloatBuffer all = FloatBuffer.allocate(
                parts.stream().mapToInt(part -> field.apply(part).length).sum());
        parts.forEach(part -> all.put(field.apply(part)));
        return all.array();
    }
}
