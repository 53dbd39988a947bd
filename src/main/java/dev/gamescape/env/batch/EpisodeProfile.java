package dev.gamescape.env.batch;

import java.util.DoubleSummaryStatistics;
import java.util.Random;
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
        Random random = new Random(0);
        DoubleSummaryStatistics earlyPayoffs = new DoubleSummaryStatistics();
        DoubleSummaryStatistics nonBinary = new DoubleSummaryStatistics();
        try (EpisodeLoop loop = new EpisodeLoop(source, 0, EPISODES, 0)) {
            loop.play(MAX_LENGTH, decision -> {
                earlyPayoffs.accept(Math.abs(loop.episodes().payoff(decision.episode(), decision.player())));
                for (float feature : decision.features()) {
                    if (feature != 0 && feature != 1) {
                        nonBinary.accept(Math.abs(feature));
                    }
                }
                return decision.randomAction(random);
            });
            return new EpisodeProfile(
                    (double) loop.decisions() / EPISODES,
                    loop.seconds() / EPISODES,
                    earlyPayoffs.getMax() > 0,
                    loop.steps() < MAX_LENGTH
                            && IntStream.range(0, EPISODES)
                                    .anyMatch(episode -> loop.episodes().isTruncated(episode, 0)),
                    Math.max(1, nonBinary.getMax()),
                    nonBinary.getCount() == 0);
        }
    }
}
