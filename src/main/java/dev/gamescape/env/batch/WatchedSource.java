package dev.gamescape.env.batch;

import dev.gamescape.env.tree.Observations;
import dev.gamescape.game.ActionSpace;
import dev.gamescape.game.ObservationSpace;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** A user's game, watched for what it did not do in the random play before training. */
public final class WatchedSource implements EpisodeSource {
    /** How often, in steps of a batch, the episodes that are still running are noted. */
    private static final int INTERVAL = 100;

    private final EpisodeSource source;
    private final GameWatch watch;

    public WatchedSource(EpisodeSource source, GameWatch watch) {
        this.source = source;
        this.watch = watch;
    }

    @Override
    public int players() {
        return source.players();
    }

    @Override
    public ObservationSpace observationSpace(int player) {
        return source.observationSpace(player);
    }

    @Override
    public ActionSpace actionSpace(int player) {
        return source.actionSpace(player);
    }

    @Override
    public Layout layout(int player) {
        return source.layout(player);
    }

    @Override
    public int shards() {
        return source.shards();
    }

    @Override
    public Episodes begin(int first, int count, long seed) {
        return new Live(source.begin(first, count, seed), count);
    }

    @Override
    public Episodes beginRendered(int first, int count, long seed) {
        return new Live(source.beginRendered(first, count, seed), count);
    }

    private final class Live implements Episodes {
        private final Episodes live;
        private final int players = players();

        /** Per episode, how often it has been seen running. */
        private final int[] sightings;

        private int steps;

        Live(Episodes live, int count) {
            this.live = live;
            sightings = new int[count];
        }

        @Override
        public void step(float[][] actions) {
            live.step(actions);
            if (++steps % INTERVAL == 0) {
                int most = 0;
                for (int episode = 0; episode < sightings.length; episode++) {
                    most = isRunning(episode) ? Math.max(most, sightings[episode]++) : most;
                }
                watch.running(most * INTERVAL);
            }
        }

        private boolean isRunning(int episode) {
            for (int player = 0; player < players; player++) {
                if (live.isActing(episode, player)) {
                    return true;
                }
            }
            return false;
        }

        @Override
        public void close() {
            live.close();
            if (steps > 0 && IntStream.range(0, sightings.length).noneMatch(this::isRunning)) {
                double[] paid = new double[players];
                for (int episode = 0; episode < sightings.length; episode++) {
                    for (int player = 0; player < players; player++) {
                        paid[player] = live.payoff(episode, player);
                    }
                    watch.ended(paid);
                }
            }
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
        public Map<String, Double> behaviour(int episode, int player) {
            return live.behaviour(episode, player);
        }

        @Override
        public int addDecision(int episode, int player, Observations rows) {
            return live.addDecision(episode, player, rows);
        }

        @Override
        public Optional<Rendering> render(int episode) {
            return live.render(episode);
        }
    }
}
