package dev.gamescape.env.conformance;

import dev.gamescape.env.batch.EpisodeSource;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Tests a user's claim that two players of an environment can be exchanged. It plays at most one sample. */
public final class SeatComparison {
    private static final int EPISODES = 256;
    private static final int DECISIONS = 10_000;
    private static final int STEPS = 5000;

    private final EpisodeSource source;
    private @Nullable PayoffSample sample;

    public SeatComparison(EpisodeSource source) {
        this.source = source;
    }

    /** How the two players' spaces differ, if they do. */
    public Optional<String> ofSpaces(int one, int other) {
        if (!source.observationSpace(one).equals(source.observationSpace(other))) {
            return Optional.of("player " + one + " sees " + source.observationSpace(one) + " and player " + other
                    + " sees " + source.observationSpace(other));
        }
        return source.actionSpace(one).equals(source.actionSpace(other))
                ? Optional.empty()
                : Optional.of("player " + one + " acts in " + source.actionSpace(one) + " and player " + other + " in "
                        + source.actionSpace(other));
    }

    /** The same, or else how their payoffs under random play plainly differ. */
    public Optional<String> ofSpacesAndPayoffs(int one, int other) {
        return ofSpaces(one, other).or(() -> sample().inequality(one, other));
    }

    private synchronized PayoffSample sample() {
        if (sample == null) {
            sample = PayoffSample.of(source, EPISODES, DECISIONS, STEPS);
        }
        return sample;
    }
}
