package dev.gamescape.env.batch;

import java.util.List;
import java.util.stream.IntStream;

/** A user's game, watched for what it did not do in the random play before training. */
public final class WatchedSource extends ForwardingSource {
    /** How often, in steps of a batch, the episodes that are still running are noted. */
    private static final int INTERVAL = 100;

    private final GameWatch watch;

    public WatchedSource(EpisodeSource source, GameWatch watch) {
        super(source);
        this.watch = watch;
    }

    @Override
    public Episodes begin(int first, int count, long seed) {
        return new Live(source.begin(first, count, seed), count);
    }

    @Override
    public Episodes beginRendered(int first, int count, long seed) {
        return new Live(source.beginRendered(first, count, seed), count);
    }

    @Override
    public List<String> listedOptions(int player) {
        return source.listedOptions(player);
    }

    @Override
    public Episodes beginWithPicks(int first, long seed, int[][] picks, boolean rendered) {
        return new Live(source.beginWithPicks(first, seed, picks, rendered), picks.length);
    }

    private final class Live extends ForwardingEpisodes {
        private final int players = players();

        /** Per episode, how often it has been seen running. */
        private final int[] sightings;

        private int steps;

        Live(Episodes live, int count) {
            super(live);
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
    }
}
