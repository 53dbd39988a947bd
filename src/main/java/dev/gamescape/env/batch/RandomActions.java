package dev.gamescape.env.batch;

import dev.gamescape.game.ActionSpace;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/** Draws uniformly random legal actions for a batch of episodes. */
final class RandomActions {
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
        ActionSpace space = source.actionSpace(player);
        boolean[] legal = episodes.legalActions(episode, player);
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
            action[at++] = (float) (from + random.nextDouble() * (to - from));
        }
        System.arraycopy(action, 0, actions[player], episode * action.length, action.length);
        return action;
    }

    /** Plays the actions that were drawn. */
    void step(Episodes episodes) {
        episodes.step(actions);
    }
}
