package dev.gamescape.rl.rollout;

import dev.gamescape.base.TimeUse;
import dev.gamescape.base.Workers;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.Architecture;
import dev.gamescape.nn.model.Network;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.nn.model.PolicyStack;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Plays any game, by stepping thousands of live episodes together. A batch is cut into shards, each for a thread of its
 * own, so the rules of one are stepped while the device works on another.
 */
public final class BatchedSimulator implements Simulator {
    private final EpisodeSource source;
    private final Backend backend;
    private final Workers workers;

    public BatchedSimulator(EpisodeSource source, Backend backend, Workers workers) {
        this.source = source;
        this.backend = backend;
        this.workers = workers;
    }

    @Override
    public PayoffEstimate match(List<NeuralPolicy> policies, int episodes, long seed) {
        double[][] payoffs = new double[policies.size()][episodes];
        try (Tensors tensors = backend.open()) {
            List<PolicyStack> seats = policies.stream()
                    .map(policy -> new PolicyStack(tensors, List.of(policy)))
                    .toList();
            // The matches of a table run side by side, so one match needs no more shards than its size calls for.
            int shards = shardsOf(episodes, 1, policies.stream().map(NeuralPolicy::architecture));
            List<Long> steps = workers.map(shards, index -> {
                try (RolloutShard shard = shard(index, shards, episodes, seed, new TimeUse())) {
                    IntStream.range(0, seats.size())
                            .forEach(player -> shard.seat(player, seats.get(player), episode -> 0));
                    shard.play(Long.MAX_VALUE);
                    IntStream.range(0, seats.size()).forEach(player -> shard.payoffsInto(payoffs[player], player));
                    return shard.steps();
                }
            });
            return PayoffEstimate.of(
                    payoffs, steps.stream().mapToLong(Long::longValue).sum());
        }
    }

    @Override
    public RolloutCollector collector(
            Map<Integer, Network> learners, List<List<NeuralPolicy>> frozen, Tensors tensors) {
        Map<Integer, PolicyStack> stacks = new TreeMap<>();
        IntStream.range(0, frozen.size())
                .filter(player -> !frozen.get(player).isEmpty())
                .forEach(player -> stacks.put(player, new PolicyStack(tensors, frozen.get(player))));
        return (policyOf, seed, segmentSteps) -> {
            int episodes = policyOf[0].length;
            int count = shardsOf(
                    episodes,
                    source.shards(),
                    Stream.concat(
                            learners.values().stream().map(Network::architecture),
                            stacks.values().stream().map(PolicyStack::architecture)));
            List<RolloutShard> shards = workers.map(count, index -> {
                RolloutShard shard = shard(index, count, episodes, seed, workers.timeUse());
                stacks.forEach((player, stack) -> shard.seat(player, stack, episode -> policyOf[player][episode]));
                learners.forEach(
                        (player, network) -> shard.seat(player, network, episode -> policyOf[player][episode]));
                return shard;
            });
            return new ShardedBatch(shards, workers, policyOf, segmentSteps);
        };
    }

    private int shardsOf(int episodes, int min, Stream<Architecture> networks) {
        int widest = networks.mapToInt(Architecture::widest).max().orElseThrow();
        return Math.min(
                episodes, Math.max(min, (episodes - 1) / backend.batchLimits().episodesOf(widest) + 1));
    }

    private RolloutShard shard(int index, int shards, int episodes, long seed, TimeUse timeUse) {
        return new RolloutShard(
                source, Workers.cut(episodes, shards, index), Workers.cut(episodes, shards, index + 1), seed, timeUse);
    }

    private record ShardedBatch(List<RolloutShard> shards, Workers workers, int[][] policyOf, int segmentSteps)
            implements RolloutCollector.Batch {
        @Override
        public Map<Integer, Rollout> nextSegment() {
            long running = shards.stream().filter(shard -> !shard.isOver()).count();
            long steps = segmentSteps == 0 ? Long.MAX_VALUE : segmentSteps / running;
            Map<Integer, List<Rollout>> parts = new TreeMap<>();
            workers.map(shards.size(), index -> shards.get(index).play(steps))
                    .forEach(played ->
                            played.forEach((player, rollout) -> parts.computeIfAbsent(player, none -> new ArrayList<>())
                                    .add(rollout)));
            Map<Integer, Rollout> rollouts = new TreeMap<>();
            parts.forEach((player, own) -> rollouts.put(player, Rollout.joined(own)));
            return rollouts;
        }

        @Override
        public boolean isOver() {
            return shards.stream().allMatch(RolloutShard::isOver);
        }

        @Override
        public double[] payoffs(int player) {
            double[] payoffs = new double[policyOf[player].length];
            shards.forEach(shard -> shard.payoffsInto(payoffs, player));
            return payoffs;
        }

        @Override
        public long steps() {
            return shards.stream().mapToLong(RolloutShard::steps).sum();
        }

        @Override
        public OpponentTraces traces(int player, int[][] profiles, int[] profileOf) {
            return OpponentTraces.named(profileOf, profiles.length);
        }

        @Override
        public void close() {
            shards.forEach(RolloutShard::close);
        }
    }
}
