package dev.gamescape.env.python;

import dev.gamescape.env.batch.Layout;
import dev.gamescape.game.ActionSpace;
import dev.gamescape.game.ObservationSpace;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a worker says of its game when it has opened it.
 *
 * @param constantSum null where the game does not declare it
 * @param teams as {@code population.teams} takes them; null where the game cannot declare any
 * @param maxSteps the most steps that the game says an episode takes; 0 if it does not say
 * @param options those that it lists for each player; null where the game cannot list any
 * @param padded whether padding was asked for and changed a space
 * @param stamp a hash of when the user's files were saved
 * @param source the user's file that holds the game
 */
record GameShape(
        List<Spaces> players,
        @Nullable Boolean constantSum,
        boolean symmetric,
        @Nullable List<String> teams,
        int maxSteps,
        @Nullable List<List<String>> options,
        boolean padded,
        @Nullable String source,
        String stamp) {
    /** One player's spaces. An OpenSpiel game without tensors has an empty shape, and a box has no sizes. */
    record Spaces(
            int[] shape,
            boolean bytes,
            int[] sizes,
            float[] low,
            float[] high,
            @Nullable Layout layout) {
        ObservationSpace observations() {
            return bytes ? ObservationSpace.bytes(shape) : ObservationSpace.floats(shape);
        }

        ActionSpace actions() {
            return sizes.length == 0 ? ActionSpace.box(low, high) : ActionSpace.multiDiscrete(sizes);
        }
    }

    boolean hasObservations() {
        return players.get(0).shape().length > 0;
    }
}
