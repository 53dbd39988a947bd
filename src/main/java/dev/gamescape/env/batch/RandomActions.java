package dev.gamescape.env.batch;

import dev.gamescape.game.ActionSpace;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Draws uniformly random legal actions. */
public final class RandomActions {
    private RandomActions() {}

    /** One action. A component of a box that lacks a bound is drawn near its other bound, or near zero. */
    public static float[] of(ActionSpace space, boolean[] legal, RandomGenerator random) {
        float[] action = new float[space.components()];
        int at = 0;
        int first = 0;
        for (int size : space.sizes()) {
            int[] options = IntStream.range(first, first + size)
                    .filter(option -> legal[option])
                    .toArray();
            action[at++] = options[random.nextInt(options.length)] - first;
            first += size;
        }
        float[] low = space.low();
        float[] high = space.high();
        for (int component = 0; component < low.length; component++) {
            double from = low[component] > -Float.MAX_VALUE ? low[component] : Math.min(-1, high[component] - 2);
            double to = high[component] < Float.MAX_VALUE ? high[component] : from + 2;
            action[at++] = (float) Math.min(to, from + random.nextDouble() * (to - from));
        }
        return action;
    }
}
