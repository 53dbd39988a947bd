package dev.gamescape.env.batch;

import dev.gamescape.game.ActionSpace;
import java.util.Arrays;
import java.util.Random;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** Draws uniformly random legal actions for a batch of episodes. */
public final class RandomActions {
    private final EpisodeSource source;
    private final Random random = new Random(0);
    private final float[][] actions;

    RandomActions(EpisodeSource source, int episodes) {
        this.source = source;
        actions = new float[source.players()][];
        Arrays.setAll(
                actions,
                player -> new float[episodes * source.actionSpace(player).components()]);
    }

    /** Draws an acting player's action, and returns it. */
    float[] draw(Episodes episodes, int episode, int player) {
        float[] action = of(source.actionSpace(player), episodes.legalActions(episode, player), random);
        System.arraycopy(action, 0, actions[player], episode * action.length, action.length);
        return action;
    }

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

    /** Plays the actions that were drawn. */
    void step(Episodes episodes) {
        episodes.step(actions);
    }
}
