package dev.gamescape.env.batch;

import dev.gamescape.game.ActionSpace;
import dev.gamescape.game.ObservationSpace;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * What some seeded episodes of random play show of a game, for its defaults and its limits.
 *
 * @param steps the mean number of decisions per episode, of all players together
 * @param paysAlongTheWay whether any reward came before a player's last decision
 * @param largestFeature in absolute value
 */
public record EpisodeProfile(double steps, boolean paysAlongTheWay, boolean truncates, double largestFeature) {
    private static final int EPISODES = 8;

    /** Longer episodes are long enough for every purpose here. */
    private static final int MAX_LENGTH = 2000;

    public static EpisodeProfile of(EpisodeSource source) {
        Random random = new Random(0);
        float[][] actions = new float[source.players()][];
        Arrays.setAll(
                actions,
                player -> new float[EPISODES * source.actionSpace(player).components()]);
        long steps = 0;
        boolean paid = false;
        double largest = 0;
        try (Episodes episodes = source.begin(0, EPISODES, 0)) {
            for (int length = 0; length < MAX_LENGTH; length++) {
                long before = steps;
                for (int seat = 0; seat < EPISODES * actions.length; seat++) {
                    int episode = seat / actions.length;
                    int player = seat % actions.length;
                    if (episodes.isActing(episode, player)) {
                        steps++;
                        paid |= episodes.payoff(episode, player) != 0;
                        largest =
                                Math.max(largest, largest(source.observationSpace(player), episodes, episode, player));
                        draw(
                                source.actionSpace(player),
                                episodes.legalActions(episode, player),
                                random,
                                actions[player],
                                episode);
                    }
                }
                if (steps == before) {
                    boolean truncates =
                            IntStream.range(0, EPISODES).anyMatch(episode -> episodes.isTruncated(episode, 0));
                    return new EpisodeProfile((double) steps / EPISODES, paid, truncates, largest);
                }
                episodes.step(actions);
            }
        }
        return new EpisodeProfile((double) steps / EPISODES, paid, false, largest);
    }

    private static double largest(ObservationSpace space, Episodes episodes, int episode, int player) {
        if (space.isBytes()) {
            byte[] bytes = episodes.byteObservation(episode, player);
            return IntStream.range(0, bytes.length)
                    .map(i -> Byte.toUnsignedInt(bytes[i]))
                    .max()
                    .orElse(0);
        }
        float[] floats = episodes.observation(episode, player);
        return IntStream.range(0, floats.length)
                .mapToDouble(i -> Math.abs(floats[i]))
                .max()
                .orElse(0);
    }

    private static void draw(ActionSpace space, boolean[] legal, Random random, float[] actions, int episode) {
        int at = episode * space.components();
        int first = 0;
        for (int size : space.sizes()) {
            int[] options = IntStream.range(first, first + size)
                    .filter(option -> legal[option])
                    .toArray();
            actions[at++] = options[random.nextInt(options.length)] - first;
            first += size;
        }
        float[] low = space.low();
        float[] high = space.high();
        for (int component = 0; component < low.length; component++) {
            double from = low[component] > -Float.MAX_VALUE ? low[component] : Math.min(-1, high[component] - 2);
            double to = high[component] < Float.MAX_VALUE ? high[component] : from + 2;
            actions[at++] = (float) (from + random.nextDouble() * (to - from));
        }
    }
}
