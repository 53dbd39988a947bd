package dev.gamescape.rl.rollout;

import dev.gamescape.base.TimeUse;
import dev.gamescape.base.Workers;
import dev.gamescape.env.batch.EpisodeRandom;
import dev.gamescape.env.tree.GameTree;
import dev.gamescape.env.tree.Observations;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.Network;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.nn.model.PolicyOutputs;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Plays on a compiled tree, where a policy is a table and a move is a few array reads. Networks have no memory here.
 */
public final class TreeSimulator implements Simulator {
    private final GameTree tree;
    private final PolicyTables tables;
    private final Workers workers;

    public TreeSimulator(PolicyTables tables, Workers workers) {
        this.tree = tables.tree();
        this.tables = tables;
        this.workers = workers;
    }

    @Override
    public PayoffEstimate match(NeuralPolicy first, NeuralPolicy second, int episodes, long seed) {
        float[][] seats = {tables.of(first, 0), tables.of(second, 1)};
        double[][] payoffs = new double[2][episodes];
        EpisodeRandom random = new EpisodeRandom(seed);
        AtomicLong steps = new AtomicLong();
        workers.forEachRange(episodes, (from, to) -> {
            TreeWalker walker = new TreeWalker(tree, random);
            for (int episode = from; episode < to; episode++) {
                int end = walker.play(episode, seats);
                payoffs[0][episode] = tree.payoff(end, 0);
                payoffs[1][episode] = tree.payoff(end, 1);
            }
            steps.addAndGet(walker.steps());
        });
        return PayoffEstimate.of(payoffs, steps.get());
    }

    @Override
    public RolloutCollector collector(
            Map<Integer, Network> learners, List<List<NeuralPolicy>> frozen, Tensors tensors) {
        List<Seat> seats = IntStream.range(0, 2)
                .mapToObj(player -> {
                    float[][] own = frozen.get(player).stream()
                            .map(policy -> tables.of(policy, player))
                            .toArray(float[][]::new);
                    return new Seat(
                            learners.get(player),
                            own,
                            new ReachProbabilities(tree.informationStates(player), List.of(own)));
                })
                .toList();
        return (policyOf, seed, segmentSteps) -> new TreeBatch(seats, policyOf, new EpisodeRandom(seed));
    }

    private record Seat(@Nullable Network learner, float[][] frozen, ReachProbabilities reaches) {}

    /** A tree bounds the rows of an update by itself, so a batch is one segment. */
    private final class TreeBatch implements RolloutCollector.Batch {
        private final List<Seat> seats;
        private final int[][] policyOf;
        private final EpisodeRandom random;
        private final int[] ends;
        private final int[][] opponentsLastMoves;
        private final AtomicLong steps = new AtomicLong();
        private boolean over;

        TreeBatch(List<Seat> seats, int[][] policyOf, EpisodeRandom random) {
            this.seats = seats;
            this.policyOf = policyOf;
            this.random = random;
            ends = new int[policyOf[0].length];
            opponentsLastMoves = new int[2][ends.length];
        }

        @Override
        public Map<Integer, Rollout> nextSegment() {
            Map<Integer, Rollout> rollouts = new TreeMap<>();
            float[][] learning = new float[2][];
            for (int player = 0; player < 2; player++) {
                Network learner = seats.get(player).learner;
                if (learner != null) {
                    Observations states = tree.informationStates(player).observations();
                    PolicyOutputs outputs =
                            workers.timeUse().timed(TimeUse.Phase.INFERENCE, () -> learner.decide(states));
                    learning[player] = outputs.probabilities();
                    rollouts.put(
                            player,
                            new Rollout(
                                    learner.architecture(),
                                    states,
                                    outputs,
                                    new float[0],
                                    new ArrayList<>(ends.length)));
                }
            }
            Trajectory[][] trajectories = new Trajectory[2][ends.length];
            workers.forEachRange(
                    ends.length,
                    (from, to) -> workers.timeUse()
                            .time(TimeUse.Phase.STEPPING, () -> play(from, to, learning, trajectories)));
            rollouts.forEach((player, rollout) -> {
                for (Trajectory trajectory : trajectories[player]) {
                    if (trajectory != null) {
                        rollout.trajectories().add(trajectory);
                    }
                }
            });
            over = true;
            return rollouts;
        }

        private void play(int from, int to, float[][] learning, Trajectory[][] trajectories) {
            TreeWalker walker = new TreeWalker(tree, random);
            float[][][] frozen = {seats.get(0).frozen, seats.get(1).frozen};
            float[][] playing = new float[2][];
            for (int episode = from; episode < to; episode++) {
                for (int player = 0; player < 2; player++) {
                    int policy = policyOf[player][episode];
                    playing[player] = policy == RolloutCollector.LEARNER ? learning[player] : frozen[player][policy];
                }
                ends[episode] = walker.play(episode, playing);
                for (int player = 0; player < 2; player++) {
                    if (policyOf[player][episode] == RolloutCollector.LEARNER) {
                        trajectories[player][episode] = Trajectory.paidAtEnd(
                                episode, walker.movesOf(player), tree.payoff(ends[episode], player));
                        opponentsLastMoves[player][episode] = walker.lastMoveOf(1 - player);
                    }
                }
            }
            steps.addAndGet(walker.steps());
        }

        @Override
        public boolean isOver() {
            return over;
        }

        @Override
        public double[] payoffs(int player) {
            double[] payoffs = new double[ends.length];
            for (int episode = 0; episode < ends.length; episode++) {
                payoffs[episode] = tree.payoff(ends[episode], player);
            }
            return payoffs;
        }

        @Override
        public long steps() {
            return steps.get();
        }

        @Override
        public OpponentTraces traces(int player) {
            return new OpponentTraces(opponentsLastMoves[player], seats.get(1 - player).reaches::of);
        }

        @Override
        public void close() {}
    }
}
