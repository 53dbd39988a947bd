package dev.gamescape.cli;

import dev.gamescape.base.BadInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for the episodes in which policies are measured. */
final class EpisodeOptions {
    private static final int MAX_EPISODES = 10_000_000;

    @Option(
            names = "--episodes",
            paramLabel = "N",
            description = "Episodes of a match over all seats, which are then played also where its result could be "
                    + "exact. By default it depends on the game and the policies.")
    @Nullable
    Integer episodes;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "The seed of the episodes; a run's own, or 0, by default.")
    @Nullable
    Long seed;

    void requireValid() {
        if (episodes != null && (episodes < 1 || episodes > MAX_EPISODES)) {
            throw new BadInputException("--episodes must be from 1 to " + MAX_EPISODES + ", not " + episodes);
        }
    }
}
