package dev.gamescape.testing;

import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.batch.Episodes;
import dev.gamescape.env.batch.TextObservation;
import dev.gamescape.env.tree.Observations;
import dev.gamescape.game.ActionSpace;
import dev.gamescape.game.ObservationSpace;
import dev.gamescape.nn.model.Architecture;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Episodes of 3 to 9 steps in any spaces, with random observations. Step t pays the first player t + 1 and the second
 * −1, and episodes of even number are truncated.
 */
public record Noise(Architecture spaces) implements EpisodeSource {
    public static int length(int episode) {
        return 3 + episode % 7;
    }

    @Override
    public int players() {
        return 2;
    }

    @Override
    public ObservationSpace observationSpace(int player) {
        return spaces.observations();
    }

    @Override
    public ActionSpace actionSpace(int player) {
        return spaces.actions();
    }

    @Override
    public int shards() {
        return 2;
    }

    /** Row t is the observation of step t. */
    public Observations observations(int episode) {
        return Networks.rows(spaces, length(episode) + 1, episode);
    }

    @Override
    public Episodes begin(int first, int count, long seed) {
        return new Live(
                first,
                IntStream.range(first, first + count)
                        .mapToObj(this::observations)
                        .toList());
    }

    private static final class Live implements Episodes {
        private final int first;
        private final List<Observations> seen;
        private int clock;

        Live(int first, List<Observations> seen) {
            this.first = first;
            this.seen = seen;
        }

        private int step(int episode) {
            return Math.min(clock, length(first + episode));
        }

        @Override
        public boolean isActing(int episode, int player) {
            return clock < length(first + episode);
        }

        @Override
        public float[] observation(int episode, int player) {
            return seen.get(episode).observation(step(episode));
        }

        @Override
        public byte[] byteObservation(int episode, int player) {
            return seen.get(episode).bytes(step(episode));
        }

        @Override
        public boolean[] legalActions(int episode, int player) {
            return seen.get(episode).legalActions(clock);
        }

        @Override
        public void step(float[][] actions) {
            clock++;
        }

        @Override
        public double payoff(int episode, int player) {
            return player == 0 ? step(episode) * (step(episode) + 1) / 2.0 : -step(episode);
        }

        @Override
        public boolean isTruncated(int episode, int player) {
            return (first + episode) % 2 == 0;
        }

        @Override
        public TextObservation textObservation(int episode, int player) {
            return TextObservation.ended("");
        }

        @Override
        public void close() {}
    }
}
