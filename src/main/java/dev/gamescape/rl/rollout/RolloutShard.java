package dev.gamescape.rl.rollout;

import dev.gamescape.base.WorkFailedException;
import dev.gamescape.env.batch.EpisodeRandom;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.batch.Episodes;
import dev.gamescape.env.tree.Observations;
import dev.gamescape.solver.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;

/** A part of a batch, played from start to end by one thread. A step takes one forward pass per seat. */
final class RolloutShard {
    /** Far beyond any game that can be learned, so that one which never ends is reported. */
    private static final int MAX_STEPS = 100_000;

    private final EpisodeSource source;
    private final int first;
    private final int count;
    private final long seed;
    private final EpisodeRandom draws;
    private final float[][] actions;
    private final double[][] payoffs;
    private final int[][] moveCounts;
    /** Per player and episode, the moves so far, numbered as if the rows of all the steps stood in one table. */
    private final int[][][] moves;

    private final int[] earlierRows = new int[2];
    /** Whether nearly all of a player's views have differed. They seldom meet again, so no more are compared. */
    private final boolean[] parted = new boolean[2];

    /** The episodes from {@code from} up to, but without, {@code to}. */
    RolloutShard(EpisodeSource source, int from, int to, long seed) {
        this.source = source;
        this.seed = seed;
        first = from;
        count = to - from;
        draws = new EpisodeRandom(seed);
        actions = new float[2][count];
        payoffs = new double[2][count];
        moveCounts = new int[2][count];
        moves = new int[2][count][4];
    }

    /** Plays to the end. {@code policyOf} gives, for a player and an episode of the batch, a policy of their seat. */
    RolloutShard play(List<BatchActor> seats, IntBinaryOperator policyOf) {
        try (Episodes episodes = source.begin(first, count, seed)) {
            for (int step = 0; step < MAX_STEPS; step++) {
                int deciding =
                        decide(episodes, 0, seats.get(0), policyOf) + decide(episodes, 1, seats.get(1), policyOf);
                if (deciding == 0) {
                    Arrays.setAll(payoffs, player -> Vectors.of(count, episode -> episodes.payoff(episode, player)));
                    return this;
                }
                episodes.step(actions);
            }
        }
        throw new WorkFailedException("an episode has not ended after " + MAX_STEPS + " steps");
    }

    /** Draws the player's action in every episode that waits for them, and returns the number of distinct rows. */
    private int decide(Episodes episodes, int player, BatchActor seat, IntBinaryOperator policyOf) {
        InferenceBatch views = new InferenceBatch(source, count);
        int[] rowOf = new int[count];
        for (int episode = 0; episode < count; episode++) {

            rowOf[episode] = -1;
            if (episodes.isActing(episode, player)) {
                float[] observation = episodes.observation(episode, player);
                boolean[] legal = episodes.legalActions(episode, player);
                int policy = policyOf.applyAsInt(player, first + episode);
                rowOf[episode] = parted[player]
                        ? views.add(policy, observation, legal)
                        : views.share(policy, observation, legal);
            }
        }
        Observations rows = views.rows();
        if (rows.rows() > 0) {
            draw(player, rowOf, seat.decide(rows, views.policyOfRow()), rows);
            earlierRows[player] += rows.rows();
            parted[player] |= rows.rows() > 0.9 * count;
        }
        return rows.rows();
    }

    private void draw(int player, int[] rowOf, float[] probabilities, Observations rows) {
        int width = rows.actions();
        for (int episode = 0; episode < count; episode++) {
            if (rowOf[episode] >= 0) {
                int made = moveCounts[player][episode]++;
                int action = choice(
                        draws.uniform(first + episode, player, made),
                        rows.legalActions(rowOf[episode]),
                        probabilities,
                        rowOf[episode] * width);
                if (made == moves[player][episode].length) {
                    moves[player][episode] = Arrays.copyOf(moves[player][episode], 4 * made);
                }
                moves[player][episode][made] = (earlierRows[player] + rowOf[episode]) * width + action;
                actions[player][episode] = action;
            }
        }
    }

    /** The last legal action takes whatever rounding has left over, as it does on the tree. */
    private static int choice(double draw, boolean[] legal, float[] probabilities, int firstMove) {
        int last = legal.length - 1;
        while (last > 0 && !legal[last]) {
            last--;
        }
        double left = draw;
        int chosen = 0;
        for (int action = 0; action < last; action++) {
            left -= probabilities[firstMove + action];
            chosen += EpisodeRandom.passed(left);
        }
        // A network that has diverged gives NaN, and must still not break the rules before that is reported.
        return legal[chosen] ? chosen : last;
    }

    /** Copies the player's payoffs to their places in the batch. */
    void payoffsInto(double[] batch, int player) {
        System.arraycopy(payoffs[player], 0, batch, first, count);
    }

    /** Copies the player's moves to their places in the batch, whose table has {@code before} moves of other shards. */
    void movesInto(int[][] batch, int player, int before) {
        for (int episode = 0; episode < count; episode++) {
            int[] own = Arrays.copyOf(moves[player][episode], moveCounts[player][episode]);
            for (int step = 0; step < own.length; step++) {
                own[step] += before;
            }
            batch[first + episode] = own;
        }
    }
}
