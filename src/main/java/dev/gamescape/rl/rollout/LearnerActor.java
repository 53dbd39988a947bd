package dev.gamescape.rl.rollout;

import static java.util.Objects.requireNonNull;

import dev.gamescape.env.batch.Episodes;
import dev.gamescape.env.tree.Observations;
import dev.gamescape.nn.model.Network;
import dev.gamescape.nn.model.PolicyOutputs;
import dev.gamescape.nn.model.Sequences;
import dev.gamescape.nn.model.SmallNetwork;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A learner in one seat. It records a segment's steps for the update that follows.
 *
 * <p>The last move of an episode that goes on has no reward yet. So it only lends its value to the segment that ends,
 * and is the first move of the next, with the probabilities under which it was drawn.
 */
final class LearnerActor extends BatchActor {
    /** The mask of a critic's row. A critic is a network with one action, of which only the value is used. */
    private static final boolean[] ONE_ACTION = {true};

    private final Network network;
    private final CriticInputs.@Nullable Tracker critic;
    private final int movesPerRow;
    private final @Nullable Recording[] recordings;
    private final SegmentBuffer.Pool buffers;
    private @Nullable SegmentBuffer current;
    private @Nullable SegmentBuffer handedOver;
    private int steps;

    /** The network's weights during this segment, once a step has had few rows. */
    private @Nullable SmallNetwork inJava;

    /** The steps of one episode in the segment. */
    private static final class Recording {
        private int[] moves = new int[8];
        private double[] rewards = Trajectory.NO_REWARDS;
        private int length;
        private double paid;
        private float[] firstMemory = Trajectory.NO_MEMORY;
        private float[] lastMemory = Trajectory.NO_MEMORY;

        void add(int move, double payoff, float[] memory) {
            if (length == moves.length) {
                moves = Arrays.copyOf(moves, 2 * length);
            }
            if (length > 0 && payoff != paid) {
                rewards = rewards.length < length ? Arrays.copyOf(rewards, moves.length) : rewards;
                rewards[length - 1] = payoff - paid;
            }
            firstMemory = length == 0 ? memory : firstMemory;
            lastMemory = memory;
            paid = payoff;
            moves[length++] = move;
        }

        Trajectory first(int count, int episode, double lastReward, float nextValue) {
            return new Trajectory(episode, Arrays.copyOf(moves, count), rewards, lastReward, nextValue, firstMemory);
        }
    }

    LearnerActor(
            Network network,
            SegmentBuffer.Pool buffers,
            int player,
            int[] episodeOf,
            CriticInputs.@Nullable Tracker critic) {
        super(network.architecture(), player, episodeOf, /* mayMerge= */ critic == null);
        this.critic = critic;
        this.network = network;
        movesPerRow = architecture.isDiscrete() ? head.outputs() : 1;
        this.buffers = buffers;
        recordings = new Recording[episodeOf.length];
        Arrays.setAll(recordings, slot -> new Recording());
    }

    private SegmentBuffer segment() {
        if (current == null) {
            current = buffers.borrow();
        }
        return current;
    }

    @Override
    InferenceBatch batch() {
        return segment().batch();
    }

    @Override
    int policyOf(int slot) {
        return 0;
    }

    @Override
    PolicyOutputs forward(Observations rows, int[] slots) {
        if (slots.length == 0 || slots.length > network.javaRows()) {
            return network.act(rows, Sequences.ofOneStep(slots.length, memoryOf(slots)));
        }
        SmallNetwork copy = inJava == null ? new SmallNetwork(network.freeze()) : inJava;
        inJava = copy;
        return SmallNetwork.act(rows, row -> copy, memoryOf(slots));
    }

    @Override
    float[] distributions(PolicyOutputs fresh) {
        segment().values().add(fresh.values());
        segment().distributions().add(fresh.distributions());
        return segment().distributions().array();
    }

    @Override
    void chose(Episodes episodes, int slot, int row, float[] sampled) {
        int move = row;
        if (architecture.isDiscrete()) {
            move = row * movesPerRow + (int) sampled[0];
        } else {
            segment().actions().add(sampled);
        }
        if (critic != null) {
            requireNonNull(segment().criticInputs()).add(critic.of(episodes, episodeOf[slot], player), ONE_ACTION);
        }
        requireNonNull(recordings[slot]).add(move, episodes.payoff(episodeOf[slot], player), memory[slot]);
        steps++;
    }

    /** The steps since the segment began. */
    int steps() {
        return steps;
    }

    /**
     * Hands over a view of the segment, which lasts until {@link #recycle}, and begins the next. {@code isOver} tells
     * the episodes of the shard that have ended.
     */
    Rollout endSegment(Episodes episodes, int firstEpisode, IntPredicate isOver) {
        SegmentBuffer ended = segment();
        handedOver = ended;
        current = null;
        steps = 0;
        float[] finalValues = finalValues(episodes, isOver);
        inJava = null;
        List<Trajectory> trajectories = new ArrayList<>(recordings.length);
        for (int slot = 0; slot < recordings.length; slot++) {
            Recording own = recordings[slot];
            int episode = episodeOf[slot];
            if (own != null && isOver.test(episode)) {
                trajectories.add(own.first(
                        own.length,
                        firstEpisode + episode,
                        episodes.payoff(episode, player) - own.paid,
                        finalValues[slot]));
                recordings[slot] = null;
            } else if (own != null && own.length > 0) {
                int last = own.length - 1;
                if (last > 0) {
                    double reward = last <= own.rewards.length ? own.rewards[last - 1] : 0;
                    trajectories.add(own.first(
                            last,
                            firstEpisode + episode,
                            reward,
                            ended.values().array()[own.moves[last] / movesPerRow]));
                }
                recordings[slot] = new Recording();
                recordings[slot].add(carried(ended, own.moves[last]), own.paid, own.lastMemory);
            }
        }
        return ended.view(architecture, trajectories);
    }

    /** Lets the buffer of the segment that has ended be used again. */
    void recycle() {
        if (handedOver != null) {
            buffers.giveBack(handedOver);
            handedOver = null;
        }
    }

    /** Copies a move's row into the new segment, and returns its number there. */
    private int carried(SegmentBuffer ended, int move) {
        return segment().add(ended, move / movesPerRow, architecture) * movesPerRow + move % movesPerRow;
    }

    /** Per slot, the value of the last observation where the episode was truncated, and otherwise NaN. */
    private float[] finalValues(Episodes episodes, IntPredicate isOver) {
        int[] truncated = IntStream.range(0, recordings.length)
                .filter(slot -> recordings[slot] != null
                        && isOver.test(episodeOf[slot])
                        && episodes.isTruncated(episodeOf[slot], player))
                .toArray();
        InferenceBatch last = new InferenceBatch(architecture);
        boolean[] anyAction = new boolean[architecture.actions().maskSize()];
        Arrays.fill(anyAction, true);
        for (int slot : truncated) {
            last.add(episodes, episodeOf[slot], player, anyAction);
        }
        float[] found = forward(last.rows(), truncated).values();
        float[] values = new float[recordings.length];
        Arrays.fill(values, Float.NaN);
        for (int row = 0; row < truncated.length; row++) {
            values[truncated[row]] = found[row];
        }
        return values;
    }
}
