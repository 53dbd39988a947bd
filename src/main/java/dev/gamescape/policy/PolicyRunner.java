package dev.gamescape.policy;

import dev.gamescape.base.Seeds;
import dev.gamescape.base.UnsignedBytes;
import dev.gamescape.env.batch.EpisodeRandom;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.batch.Episodes;
import dev.gamescape.game.Policy;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Lets any policy play one seat in some episodes of a batch. What it throws becomes a {@link PolicyException}. */
public final class PolicyRunner implements AutoCloseable {
    private final Policy policy;
    private final EpisodeSource source;
    private final int player;
    private final boolean seesBytes;
    private final int[] episodeOf;
    private final int[] moveCounts;
    private Policy.@Nullable Actor actor;

    /** {@code episodeOf} lists the episodes that the policy plays. It knows them by their places in that list. */
    public PolicyRunner(Policy policy, EpisodeSource source, int player, int[] episodeOf) {
        this.policy = policy;
        this.source = source;
        this.player = player;
        seesBytes = source.observationSpace(player).isBytes();
        this.episodeOf = episodeOf;
        moveCounts = new int[episodeOf.length];
    }

    /**
     * Acts in each of its episodes that waits for the player, and returns their number.
     *
     * @param firstEpisode the number that {@code random} has for the first of {@code episodes}
     * @param actions the player's, as {@link Episodes#step} takes them
     */
    public int act(Episodes episodes, EpisodeRandom random, int firstEpisode, float[] actions) {
        int[] slots = IntStream.range(0, episodeOf.length)
                .filter(slot -> episodes.isActing(episodeOf[slot], player))
                .toArray();
        if (slots.length == 0) {
            return 0;
        }
        Live decisions = new Live(episodes, slots, random, firstEpisode);
        ask(decisions);
        for (int row = 0; row < slots.length; row++) {
            float[] action = decisions.action(row);
            System.arraycopy(action, 0, actions, episodeOf[slots[row]] * action.length, action.length);
            moveCounts[slots[row]]++;
        }
        return slots.length;
    }

    private void ask(Live decisions) {
        PolicyException.around(policy.name(), () -> {
            if (actor == null) {
                actor = policy.begin(player, episodeOf.length);
            }
            actor.act(decisions);
        });
    }

    @Override
    public void close() {
        if (actor != null) {
            actor.close();
            actor = null;
        }
    }

    private final class Live extends CheckedDecisions {
        private final Episodes episodes;
        private final int[] slots;
        private final EpisodeRandom random;
        private final int firstEpisode;

        Live(Episodes episodes, int[] slots, EpisodeRandom random, int firstEpisode) {
            super(policy.name(), source.actionSpace(player), slots.length);
            this.episodes = episodes;
            this.slots = slots;
            this.random = random;
            this.firstEpisode = firstEpisode;
        }

        @Override
        public int episode(int row) {
            return slots[row];
        }

        @Override
        public float[] observation(int row) {
            if (!seesBytes) {
                return episodes.observation(episodeOf[slots[row]], player);
            }
            return UnsignedBytes.toFloats(episodes.byteObservation(episodeOf[slots[row]], player));
        }

        @Override
        public boolean[] legalActions(int row) {
            return episodes.legalActions(episodeOf[slots[row]], player);
        }

        @Override
        public String informationState(int row) {
            return episodes.textObservation(episodeOf[slots[row]], player).informationState();
        }

        @Override
        public long seed(int row) {
            double uniform = random.uniform(firstEpisode + episodeOf[slots[row]], player, moveCounts[slots[row]]);
            return Seeds.derive(Double.doubleToLongBits(uniform), 0);
        }
    }
}
