package dev.gamescape.rl.rollout;

import dev.gamescape.base.WorkFailedException;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.batch.Episodes;
import dev.gamescape.game.ActionSpace;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What a centralised critic sees at a decision: for each player the observation of their latest decision and their
 * latest action, and then the game's global state, if that is asked for. A game shows nothing to a player who is not
 * acting, so where players take turns the action makes up for the older observation. No action of the step in hand is
 * seen, so the critic's value is a baseline that adds no bias.
 */
public final class CriticInputs {
    private final EpisodeSource source;
    private final boolean withState;
    private final List<Integer> firstMates;

    /** Where each player's part begins, and then the state. */
    private final int[] offsets;

    private int stateSize = -1;

    /** {@code firstMates} has for each player the first of those who share their network. */
    public CriticInputs(EpisodeSource source, boolean withState, List<Integer> firstMates) {
        this.source = source;
        this.withState = withState;
        this.firstMates = firstMates;
        offsets = new int[source.players() + 1];
        for (int player = 0; player < source.players(); player++) {
            ActionSpace actions = source.actionSpace(player);
            offsets[player + 1] = offsets[player]
                    + source.observationSpace(player).size()
                    + (actions.isContinuous() ? actions.components() : actions.maskSize());
        }
    }

    /** The length of the state that is seen; 0 if the game has none. The first call begins an episode to find it. */
    public synchronized int stateSize() {
        if (withState && stateSize < 0) {
            try (Episodes one = source.begin(0, 1, 0)) {
                stateSize = one.state(0).length;
            }
        }
        return Math.max(0, stateSize);
    }

    /** The features of one input. */
    public int size() {
        return offsets[source.players()] + stateSize();
    }

    /** Whether there are pixels or a state, whose range nothing has measured. */
    public boolean needStandardising() {
        return withState
                || IntStream.range(0, source.players())
                        .anyMatch(player -> source.observationSpace(player).isBytes());
    }

    /** Follows so many episodes from their start. */
    Tracker track(int episodes) {
        return new Tracker(episodes);
    }

    /** The inputs of a shard's episodes. All is 0 for a player who has not yet acted. */
    final class Tracker {
        private final float[][] latest;
        private final boolean[][] acting;
        private final int size = size();

        private Tracker(int episodes) {
            latest = new float[episodes][offsets[source.players()]];
            acting = new boolean[source.players()][episodes];
        }

        /** Takes in the actions that have just been played, and what those see who act next. */
        void update(Episodes live, float[][] actions) {
            for (int player = 0; player < acting.length; player++) {
                ActionSpace space = source.actionSpace(player);
                int[] sizes = space.sizes();
                boolean bytes = source.observationSpace(player).isBytes();
                int actionAt = offsets[player] + source.observationSpace(player).size();
                for (int episode = 0; episode < latest.length; episode++) {
                    float[] into = latest[episode];
                    if (acting[player][episode]) {
                        Arrays.fill(into, actionAt, offsets[player + 1], 0);
                        writeAction(space, sizes, actions[player], episode, into, actionAt);
                    }
                    acting[player][episode] = live.isActing(episode, player);
                    if (acting[player][episode] && bytes) {
                        writeBytes(live.byteObservation(episode, player), into, offsets[player]);
                    } else if (acting[player][episode]) {
                        System.arraycopy(
                                live.observation(episode, player),
                                0,
                                into,
                                offsets[player],
                                actionAt - offsets[player]);
                    }
                }
            }
        }

        /** The input for an acting player. Those who share a network each find their own part in the same place. */
        float[] of(Episodes live, int episode, int player) {
            float[] input = Arrays.copyOf(latest[episode], size);
            int mate = firstMates.get(player);
            int length = offsets[player + 1] - offsets[player];
            System.arraycopy(latest[episode], offsets[player], input, offsets[mate], length);
            System.arraycopy(latest[episode], offsets[mate], input, offsets[player], length);
            if (withState) {
                float[] state = live.state(episode);
                int at = latest[episode].length;
                if (at + state.length != size) {
                    throw new WorkFailedException("state() gave " + (size - at) + " numbers at first, and then "
                            + state.length + "; oracle.critic=state needs a fixed length");
                }
                System.arraycopy(state, 0, input, at, state.length);
            }
            return input;
        }
    }

    /** A box's action as it is, and each choice one-hot. */
    private static void writeAction(
            ActionSpace space, int[] sizes, float[] actions, int episode, float[] into, int at) {
        int first = episode * space.components();
        if (space.isContinuous()) {
            System.arraycopy(actions, first, into, at, space.components());
            return;
        }
        int start = at;
        for (int choice = 0; choice < sizes.length; choice++) {
            into[start + (int) actions[first + choice]] = 1;
            start += sizes[choice];
        }
    }

    private static void writeBytes(byte[] observation, float[] into, int at) {
        for (int feature = 0; feature < observation.length; feature++) {
            into[at + feature] = Byte.toUnsignedInt(observation[feature]);
        }
    }
}
