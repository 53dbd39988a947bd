package dev.gamescape.rl.rollout;

import static java.util.Objects.requireNonNull;

import dev.gamescape.base.TimeUse;
import dev.gamescape.base.Workers;
import dev.gamescape.env.batch.EpisodeRandom;
import dev.gamescape.env.tree.GameTree;
import dev.gamescape.env.tree.Observations;
import dev.gamescape.game.Policy;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.Network;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.nn.model.PolicyOutputs;
import dev.gamescape.solver.Vectors;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Plays on a compiled tree, where a policy is a table and a move is a few array reads. Every policy is a network here,
 * and a learner has no memory.
 */
public final class TreeSimulator implements Simulator {
    private static final int EPISODES_PER_TASK = 1024;

    private final GameTree tree;
    private final int players;
    private final PolicyTables tables;
    private final Workers workers;

    public TreeSimulator(PolicyTables tables, Workers workers) {
        this.tree = tables.tree();
        this.players = tree.players();
        this.tables = tables;
        this.workers = workers;
    }

    @Override
    public PayoffEstimate match(List<? extends Policy> policies, int episodes, long seed) {
        float[][] seats = new float[players][];
        Arrays.setAll(seats, player -> tables.of((NeuralPolicy) policies.get(player), player));
        double[][] payoffs = new double[players][episodes];
        EpisodeRandom random = new EpisodeRandom(seed, players);
        AtomicLong steps = new AtomicLong();
        workers.forEachRange(episodes, (from, to) -> {
            TreeWalker walker = new TreeWalker(tree, random);
            for (int episode = from; episode < to; episode++) {
                int end = walker.play(episode, seats);
                for (int player = 0; player < players; player++) {
                    payoffs[player][episode] = tree.payoff(end, player);
                }
            }
            steps.addAndGet(walker.steps());
        });
        return PayoffEstimate.of(payoffs, steps.get());
    }

    @Override
    public RolloutCollector collector(
            Map<Integer, Network> learners, List<? extends List<? extends Policy>> frozen, Tensors tensors) {
        List<Seat> seats = IntStream.range(0, players)
                .mapToObj(player -> {
                    float[][] own = frozen.get(player).stream()
                            .map(policy -> tables.of((NeuralPolicy) policy, player))
                            .toArray(float[][]::new);
                    return new Seat(
                            learners.get(player),
                            own,
                            new ReachProbabilities(tree.informationStates(player), List.of(own)));
                })
                .toList();
        return (policyOf, seed, segmentSteps, waves) ->
                new TreeBatch(seats, policyOf, new EpisodeRandom(seed, players));
    }

    private record Seat(@Nullable Network learner, float[][] frozen, ReachProbabilities reaches) {}

    /** A tree bounds the rows of an update by itself, so a batch is one segment. */
    private final class TreeBatch implements RolloutCollector.Batch {
        private final List<Seat> seats;
        private final int[][] policyOf;
        private final EpisodeRandom random;
        private final int[] ends;
        private final int[][] lastMoves;
        private final AtomicLong steps = new AtomicLong();
        private boolean over;

        TreeBatch(List<Seat> seats, int[][] policyOf, EpisodeRandom random) {
            this.seats = seats;
            this.policyOf = policyOf;
            this.random = random;
            ends = new int[policyOf[0].length];
            lastMoves = new int[players][ends.length];
        }

        @Override
        public Map<Network, Rollout> nextSegment() {
            PolicyOutputs[] outputs = new PolicyOutputs[players];
            learning()
                    .forEach(player -> outputs[player] = workers.timeUse()
                            .timed(
                                    TimeUse.Phase.INFERENCE,
                                    () -> learner(player).act(states(player))));
            int ranges = (ends.length - 1) / EPISODES_PER_TASK + 1;
            List<Rollout[]> played = workers.map(
                    ranges,
                    range -> workers.timeUse()
                            .timed(
                                    TimeUse.Phase.STEPPING,
                                    () -> play(
                                            Workers.cut(ends.length, ranges, range),
                                            Workers.cut(ends.length, ranges, range + 1),
                                            outputs)));
            Map<Network, Rollout> rollouts = new HashMap<>();
            learning().forEach(player -> {
                Rollout own = played.get(0)[player];
                played.stream().skip(1).forEach(part -> own.append(part[player]));
                rollouts.merge(learner(player), own, (earlier, later) -> Rollout.joined(List.of(earlier, later)));
            });
            over = true;
            return rollouts;
        }

        private IntStream learning() {
            return IntStream.range(0, players).filter(player -> seats.get(player).learner != null);
        }

        private Network learner(int player) {
            return requireNonNull(seats.get(player).learner);
        }

        private Observations states(int player) {
            return tree.informationStates(player).observations();
        }

        /** Plays some episodes, and returns a rollout for each player. Its rows are all their information states. */
        private Rollout[] play(int from, int to, PolicyOutputs[] outputs) {
            TreeWalker walker = new TreeWalker(tree, random);
            Rollout[] rollouts = new Rollout[players];
            Arrays.setAll(rollouts, player -> new Rollout(states(player), 1));
            learning().forEach(player -> rollouts[player].reserve(2 * (to - from)));
            float[][][] frozen = seats.stream().map(Seat::frozen).toArray(float[][][]::new);
            float[][] playing = new float[players][];
            for (int episode = from; episode < to; episode++) {
                for (int player = 0; player < players; player++) {
                    int policy = policyOf[player][episode];
                    playing[player] = policy == RolloutCollector.LEARNER
                            ? outputs[player].probabilities()
                            : frozen[player][policy];
                }
                ends[episode] = walker.play(episode, playing);
                for (int player = 0; player < players; player++) {
                    if (policyOf[player][episode] == RolloutCollector.LEARNER) {
                        walker.record(
                                episode, player, outputs[player], tree.payoff(ends[episode], player), rollouts[player]);
                    }
                    lastMoves[player][episode] = walker.lastMoveOf(player);
                }
            }
            steps.addAndGet(walker.steps());
            return rollouts;
        }

        @Override
        public int waves() {
            return over ? 1 : 0;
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
        public OpponentTraces traces(int player, int[][] profiles, int[] profileOf) {
            if (players == 2) {
                return new OpponentTraces(lastMoves[1 - player], seats.get(1 - player).reaches::of);
            }
            // The last moves of several opponents have no one number, but the node at which the episode ended fixes
            // them.
            Map<Integer, Integer> episodeOf = new HashMap<>();
            IntStream.range(0, ends.length).forEach(episode -> episodeOf.put(ends[episode], episode));
            return new OpponentTraces(ends, end -> likelihoods(player, profiles, requireNonNull(episodeOf.get(end))));
        }

        /** Per profile, the probability that the other players make all their moves of an episode. */
        private double[] likelihoods(int player, int[][] profiles, int episode) {
            double[] likelihoods = Vectors.of(profiles.length, profile -> 1);
            for (int other = 0; other < players; other++) {
                if (other != player) {
                    double[] reaches = seats.get(other).reaches.of(lastMoves[other][episode]);
                    for (int profile = 0; profile < profiles.length; profile++) {
                        likelihoods[profile] *= reaches[profiles[profile][other]];
                    }
                }
            }
            return likelihoods;
        }

        @Override
        public void close() {}
    }
}
