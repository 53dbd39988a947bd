package dev.gamescape.oracle.styles;

import static java.util.Objects.requireNonNull;

import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.batch.Episodes;
import dev.gamescape.env.batch.TextObservation;
import dev.gamescape.env.tree.Observations;
import dev.gamescape.game.ActionSpace;
import dev.gamescape.game.ObservationSpace;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** A game that keeps its own behaviour features of each episode, as a batch is closed. It serves one batch. */
final class BehaviourRecorder implements EpisodeSource {
    private final EpisodeSource game;
    private final Map<Integer, List<Map<String, Double>>> recorded = new ConcurrentHashMap<>();

    BehaviourRecorder(EpisodeSource game) {
        this.game = game;
    }

    /** The features of a player in an episode that has ended. */
    Map<String, Double> behaviour(int episode, int player) {
        return requireNonNull(recorded.get(episode)).get(player);
    }

    @Override
    public int players() {
        return game.players();
    }

    @Override
    public ObservationSpace observationSpace(int player) {
        return game.observationSpace(player);
    }

    @Override
    public ActionSpace actionSpace(int player) {
        return game.actionSpace(player);
    }

    @Override
    public int shards() {
        return game.shards();
    }

    @Override
    public Episodes begin(int first, int count, long seed) {
        return new Recorded(game.begin(first, count, seed), first, count);
    }

    private final class Recorded implements Episodes {
        private final Episodes live;
        private final int first;
        private final int count;
        private boolean broken;

        Recorded(Episodes live, int first, int count) {
            this.live = live;
            this.first = first;
            this.count = count;
        }

        @Override
        public boolean isActing(int episode, int player) {
            return live.isActing(episode, player);
        }

        @Override
        public float[] observation(int episode, int player) {
            return live.observation(episode, player);
        }

        @Override
        public byte[] byteObservation(int episode, int player) {
            return live.byteObservation(episode, player);
        }

        @Override
        public boolean[] legalActions(int episode, int player) {
            return live.legalActions(episode, player);
        }

        @Override
        public int addDecision(int episode, int player, Observations rows) {
            return live.addDecision(episode, player, rows);
        }

        @Override
        public void step(float[][] actions) {
            broken = true;
            live.step(actions);
            broken = false;
        }

        @Override
        public double payoff(int episode, int player) {
            return live.payoff(episode, player);
        }

        @Override
        public boolean isTruncated(int episode, int player) {
            return live.isTruncated(episode, player);
        }

        @Override
        public TextObservation textObservation(int episode, int player) {
            return live.textObservation(episode, player);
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
