package dev.gamescape.env.batch;

import dev.gamescape.game.ObservationSpace;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * What some seeded episodes of random play show of a game, for its defaults and its limits.
 *
 * @param steps the mean number of decisions per episode, of all players together
 * @param seconds the mean time that the game's own steps take per episode. Nothing else here depends on a clock
 * @param paysAlongTheWay whether any reward came before a player's last decision
 * @param largestFeature in absolute value, and at least 1
 * @param binary whether every feature was 0 or 1
 */
public record EpisodeProfile(
        double steps,
        double seconds,
        boolean paysAlongTheWay,
        boolean truncates,
        double largestFeature,
        boolean binary) {
    private static final int EPISODES = 8;

    /** Longer episodes are long enough for every purpose here. */
    private static final int MAX_LENGTH = 2000;

    public static EpisodeProfile of(EpisodeSource source) {
        RandomActions random = new RandomActions(source, EPISODES);
        int players = source.players();
        long steps = 0;
        long nanos = 0;
        boolean paid = false;
        boolean truncates = false;
        DoubleSummaryStatistics others = new DoubleSummaryStatistics();
        try (Episodes episodes = source.begin(0, EPISODES, 0)) {
            for (int length = 0; length < MAX_LENGTH; length++) {
                long before = steps;
                for (int seat = 0; seat < EPISODES * players; seat++) {
                    int episode = seat / players;
                    int player = seat % players;
                    if (episodes.isActing(episode, player)) {
                        steps++;
                        paid |= episodes.payoff(episode, player) != 0;
                        features(source.observationSpace(player), episodes, episode, player)
                                .filter(feature -> feature != 0 && feature != 1)
                                .map(Math::abs)
                                .forEach(others);
                        random.draw(episodes, episode, player);
                    }
                }
                if (steps == before) {
                    truncates = IntStream.range(0, EPISODES).anyMatch(episode -> episodes.isTruncated(episode, 0));
                    break;
                }
                long start = System.nanoTime();
                random.step(episodes);
                nanos += System.nanoTime() - start;
            }
        }
        return new EpisodeProfile(
                (double) steps / EPISODES,
                nanos / 1e9 / EPISODES,
                paid,
                truncates,
                Math.max(1, others.getMax()),
                others.getCount() == 0);
    }

    private static DoubleStream features(ObservationSpace space, Episodes episodes, int episode, int player) {
        if (space.isBytes()) {
            byte[] bytes = episodes.byteObservation(episode, player);
            return IntStream.range(0, bytes.length).mapToDouble(i -> Byte.toUnsignedInt(bytes[i]));
        }
        float[] floats = episodes.observation(episode, player);
        return IntStream.range(0, floats.length).mapToDouble(i -> floats[i]);
    }
}
