package dev.gamescape.oracle.styles;

import static java.util.Objects.requireNonNull;

import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.batch.Episodes;
import dev.gamescape.env.batch.ForwardingEpisodes;
import dev.gamescape.env.batch.ForwardingSource;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** A game that keeps its own behaviour features of each episode, as a batch is closed. It serves one batch. */
final class BehaviourRecorder extends ForwardingSource {
    private final Map<Integer, List<Map<String, Double>>> recorded = new ConcurrentHashMap<>();

    BehaviourRecorder(EpisodeSource game) {
        super(game);
    }

    /** The features of a player in an episode that has ended. */
    Map<String, Double> behaviour(int episode, int player) {
        return requireNonNull(recorded.get(episode)).get(player);
    }

    @Override
    public Episodes begin(int first, int count, long seed) {
        return new Recorded(source.begin(first, count, seed), first, count);
    }

    private final class Recorded extends ForwardingEpisodes {
        private final int first;
        private final int count;
        private boolean broken;

        Recorded(Episodes live, int first, int count) {
            super(live);
            this.first = first;
            this.count = count;
        }

        @Override
        public void step(float[][] actions) {
            broken = true;
            live.step(actions);
            broken = false;
        }

        @Override
        public void close() {
            try (live) {
                // A game that failed in a step is asked nothing more, so that its first error is the one reported.
                if (!broken && isOver()) {
                    IntStream.range(0, count).forEach(episode -> recorded.put(first + episode, behaviours(episode)));
                }
            }
        }

        private boolean isOver() {
            return IntStream.range(0, count * players())
                    .noneMatch(seat -> live.isActing(seat / players(), seat % players()));
        }

        private List<Map<String, Double>> behaviours(int episode) {
            return IntStream.range(0, players())
                    .mapToObj(player -> live.behaviour(episode, player))
                    .toList();
        }
    }
}
