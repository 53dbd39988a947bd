package dev.gamescape.rl.rollout;

import static java.util.Objects.requireNonNull;

import dev.gamescape.base.TimeUse;
import dev.gamescape.base.Workers;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.game.Policy;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.Architecture;
import dev.gamescape.nn.model.Network;
import dev.gamescape.nn.model.NeuralPolicy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Plays any game, by stepping thousands of live episodes together. A batch is cut into shards, each for a thread of its
 * own, so the rules of one are stepped while the device works on another. The cuts decide which rows share a forward
 * pass, and so its rounding. They never depend on the threads or on where a shard is played.
 *
 * @param minShards for every batch and match; 0 leaves it to the game
 * @param remote where shards are played, if not in this process
 * @param criticInputs what the learners' rollouts record for a centralised critic, if anything
 */
public record BatchedSimulator(
        EpisodeSource source,
        Backend backend,
        Workers workers,
        int minShards,
        @Nullable RemoteShards remote,
        @Nullable CriticInputs criticInputs)
        implements Simulator {

    /** A simulator for learners without a centralised critic. */
    public BatchedSimulator(
            EpisodeSource source, Backend backend, Workers workers, int minShards, @Nullable RemoteShards remote) {
        this(source, backend, workers, minShards, remote, null);
    }

    public BatchedSimulator(EpisodeSource source, Backend backend, Workers workers) {
        this(source, backend, workers, 0, null);
    }

    /** Who can take each seat, with their weights on the device. */
    private record Seats(
            Map<Integer, Network> learners,
            List<List<Policy>> frozen,
            Map<Integer, FrozenPolicies> stacks,
            Map<Integer, SegmentBuffer.Pool> buffers) {
        static Seats of(
                Map<Integer, Network> learners,
                List<List<Policy>> frozen,
                @Nullable CriticInputs critic,
                Tensors tensors) {
            Map<Integer, FrozenPolicies> stacks = new TreeMap<>();
            IntStream.range(0, frozen.size())
                    .filter(player -> !frozen.get(player).isEmpty())
                    .forEach(player -> stacks.put(player, new FrozenPolicies(frozen.get(player), player, tensors)));
            Map<Integer, SegmentBuffer.Pool> buffers = new TreeMap<>();
            learners.forEach(
                    (player, network) -> buffers.put(player, new SegmentBuffer.Pool(network.architecture(), critic)));
            return new Seats(learners, frozen, stacks, buffers);
        }

        int widest() {
            return Stream.concat(
                            learners.values().stream().map(Network::architecture),
                            stacks.values().stream().flatMap(FrozenPolicies::architectures))
                    .mapToInt(Architecture::widest)
                    .max()
                    .orElse(1);
        }

        BatchPlan<Policy> plan(int[][] policyOf, long seed, int shards, long maxSteps) {
            Map<Integer, Policy> weights = new TreeMap<>();
            learners.forEach((player, network) -> weights.put(player, network.freeze()));
            return new BatchPlan<>(weights, frozen, policyOf, seed, shards, maxSteps);
        }
    }

    @Override
    public PayoffEstimate match(List<? extends Policy> policies, int episodes, long seed) {
        return matches(List.of(List.copyOf(policies)), episodes, seed).get(0);
    }

    /** Plays some matches, of so many episodes each, as one batch. They share its steps evenly. */
    public List<PayoffEstimate> matches(List<List<Policy>> matches, int episodes, long seed) {
        int players = source.players();
        int count = matches.size();
        List<List<Policy>> frozen = new ArrayList<>();
        int[][] policyOf = new int[players][count * episodes];
        for (int player = 0; player < players; player++) {
            IdentityHashMap<Policy, Integer> numbers = new IdentityHashMap<>();
            List<Policy> seated = new ArrayList<>();
            for (int match = 0; match < count; match++) {
                Policy policy = matches.get(match).get(player);
                if (numbers.putIfAbsent(policy, seated.size()) == null) {
                    seated.add(policy);
                }
                Arrays.fill(
                        policyOf[player],
                        match * episodes,
                        (match + 1) * episodes,
                        requireNonNull(numbers.get(policy)));
            }
            frozen.add(seated);
        }
        try (Tensors tensors = backend.open()) {
            Seats seats = Seats.of(Map.of(), frozen, null, tensors);
            // The matches of a table run side by side, so these need no more shards than their size calls for.
            try (ShardedBatch batch = begin(seats, policyOf, seed, shardsOf(count * episodes, minShards, seats), 0)) {
                batch.nextSegment();
                List<double[]> payoffs =
                        IntStream.range(0, players).mapToObj(batch::payoffs).toList();
                return IntStream.range(0, count)
                        .mapToObj(match -> PayoffEstimate.of(
                                payoffs.stream()
                                        .map(own -> Arrays.copyOfRange(own, match * episodes, (match + 1) * episodes))
                                        .toArray(double[][]::new),
                                batch.steps() * (match + 1) / count - batch.steps() * match / count))
                        .toList();
            }
        }
    }

    @Override
    public RolloutCollector collector(
            Map<Integer, Network> learners, List<? extends List<? extends Policy>> frozen, Tensors tensors) {
        Seats seats =
                Seats.of(learners, frozen.stream().map(List::<Policy>copyOf).toList(), criticInputs, tensors);
        return (policyOf, seed, segmentSteps) ->
                begin(seats, policyOf, seed, shardsOf(policyOf[0].length, trainingShards(), seats), segmentSteps);
    }

    /** The shards of a learner's batch, unless its size calls for more. */
    public int trainingShards() {
        return minShards == 0 ? source.shards() : minShards;
    }

    /** Plays one shard of another process's batch. Null if it has not ended after one segment. */
    public @Nullable PlayedShard play(BatchPlan<Policy> plan, int index) {
        try (Tensors tensors = backend.open()) {
            Map<Integer, Network> learners = new TreeMap<>();
            plan.learners()
                    .forEach((player, policy) -> learners.put(player, new Network(tensors, (NeuralPolicy) policy)));
            Seats seats = Seats.of(learners, plan.frozen(), criticInputs, tensors);
            try (RolloutShard shard = shard(seats, plan.policyOf(), plan.seed(), index, plan.shards())) {
                Map<Integer, Rollout> rollouts = shard.play(plan.maxSteps());
                return shard.isOver() ? shard.played(rollouts) : null;
            }
        }
    }

    private int shardsOf(int episodes, int min, Seats seats) {
        return Math.min(
                episodes, Math.max(min, (episodes - 1) / backend.batchLimits().episodesOf(seats.widest()) + 1));
    }

    private ShardedBatch begin(Seats seats, int[][] policyOf, long seed, int shards, int segmentSteps) {
        RemoteShards others = remote;
        LongFunction<List<Optional<PlayedShard>>> elsewhere =
                others == null ? null : steps -> others.play(seats.plan(policyOf, seed, shards, steps));
        return new ShardedBatch(
                workers.map(shards, index -> shard(seats, policyOf, seed, index, shards)),
                workers,
                policyOf[0].length,
                segmentSteps,
                elsewhere);
    }

    private RolloutShard shard(Seats seats, int[][] policyOf, long seed, int index, int shards) {
        int episodes = policyOf[0].length;
        // A match's time is counted as the table's, by its caller.
        TimeUse timeUse = seats.learners.isEmpty() ? new TimeUse() : workers.timeUse();
        RolloutShard shard = new RolloutShard(
                source,
                Workers.cut(episodes, shards, index),
                Workers.cut(episodes, shards, index + 1),
                seed,
                timeUse,
                seats.learners.isEmpty() ? null : criticInputs);
        seats.stacks.forEach((player, stack) -> shard.seat(stack, policyOf[player]));
        seats.learners.forEach((player, network) ->
                shard.seat(player, network, requireNonNull(seats.buffers.get(player)), policyOf[player]));
        return shard;
    }
}
