package dev.gamescape.policy;

import java.nio.FloatBuffer;
import java.util.List;
import java.util.function.Function;

/**
 * What a network makes of some rows of observations.
 *
 * @param probabilities one per action and row, 0 where the action is illegal
 * @param values the value head's output, one per row
 */
public record Decisions(float[] probabilities, float[] values) {
    /** The rows of all these, one after another. */
    public static Decisions joined(List<Decisions> parts) {
        return new Decisions(joined(parts, Decisions::probabilities), joined(parts, Decisions::values));
    }

    private static float[] joined(List<Decisions> parts, Function<Decisions, float[]> field) {
        FloatBuffer all = FloatBuffer.allocate(
                parts.stream().mapToInt(part -> field.apply(part).length).sum());
        parts.forEach(part -> all.put(field.apply(part)));
        return all.array();
    }
}
