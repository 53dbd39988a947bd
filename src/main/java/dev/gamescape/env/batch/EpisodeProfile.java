package dev.gamescape.env.batch;

import java.util.EnumSet;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;

/**
 * What some seeded episodes of random play show of a game, for its defaults and its limits.
 *
 * @param steps the mean number of decisions per episode, of all players together
 * @param choices the same for those with more than one legal action
 * @param seconds the mean time that the game's own steps take per episode. Nothing else here depends on a clock
 * @param paysAlongTheWay whether any reward came before a player's last decision
 * @param binary whether every feature was 0 or 1
 */
public record EpisodeProfile(
        double steps, double choices, double seconds, boolean paysAlongTheWay, boolean truncates, boolean binary) {
    private static final int EPISODES = 8;

    /** Longer episodes are long enough for every purpose here. */
    private static final int MAX_LENGTH = 2000;

    private enum Sign {
        EARLY_REWARD,
        OTHER_FEATURE
    }

    public static EpisodeProfile of(EpisodeSource source) {
        Random random = new Random(0);
        Set<Sign> seen = EnumSet.noneOf(Sign.class);
        LongAdder choices = new LongAdder();
        try (EpisodeLoop loop = new EpisodeLoop(source, 0, EPISODES, 0)) {
            loop.play(MAX_LENGTH, decision -> {
                if (loop.episodes().payoff(decision.episode(), decision.player()) != 0) {
                    seen.add(Sign.EARLY_REWARD);
                }
                for (float feature : decision.features()) {
                    if (feature != 0 && feature != 1) {
                        seen.add(Sign.OTHER_FEATURE);
                    }
                }
                choices.add(decision.isForced() ? 0 : 1);
                return decision.randomAction(random);
            });
            return new EpisodeProfile(
                    (double) loop.decisions() / EPISODES,
                    choices.doubleValue() / EPISODES,
                    loop.seconds() / EPISODES,
                    seen.contains(Sign.EARLY_REWARD),
                    loop.steps() < MAX_LENGTH
                            && IntStream.range(0, EPISODES)
                                    .anyMatch(episode -> loop.episodes().isTruncated(episode, 0)),
                    !seen.contains(Sign.OTHER_FEATURE));
        }
    }
}
