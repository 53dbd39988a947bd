package dev.gamescape.rl.rollout;

import static java.util.Objects.requireNonNull;

import dev.gamescape.base.TimeUse;
import dev.gamescape.base.Workers;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.game.Policy;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.Network;
import dev.gamescape.nn.model.NeuralPolicy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Plays any game, by stepping thousands of live episodes together. A batch is cut into shards, each for a thread of its
 * own, so the rules of one are stepped while the device works on another. The cuts decide which rows share a forward
 * pass, and so its rounding. They never depend on the threads or on where a shard is played.
 *
 * @param minShards for every batch and match; 0 leaves it to the game
 * @param remote where shards are played, if not in this process
 * @param jointMoves as in {@link BatchPlan}
 * @param exploration as there
 */
public record BatchedSimulator(
        EpisodeSource source,
        Backend backend,
        Workers workers,
        int minShards,
        @Nullable RemoteShards remote,
        boolean jointMoves,
        double exploration)
        implements Simulator {

    public BatchedSimulator(
            EpisodeSource source, Backend backend, Workers workers, int minShards, @Nullable RemoteShards remote) {
        this(source, backend, workers, minShards, remote, false, 0);
    }

    public BatchedSimulator(EpisodeSource source, Backend backend, Workers workers) {
        this(source, backend, workers, 0, null);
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
            Lineup lineup = new Lineup(Map.of(), frozen, tensors);
            // The matches of a table run side by side, so these need no more shards than their size calls for.
            BatchPlan plan = new BatchPlan(policyOf, seed, 1, shardsOf(count * episodes, minShards, lineup), false, 0);
            try (ShardedBatch batch = begin(lineup, plan, 0)) {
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
        Lineup lineup =
                new Lineup(learners, frozen.stream().map(List::<Policy>copyOf).toList(), tensors);
        return (policyOf, seed, segmentSteps, waves) -> {
            int shards = shardsOf(policyOf[0].length / waves, trainingShards(), lineup);
            return begin(lineup, new BatchPlan(policyOf, seed, waves, shards, jointMoves, exploration), segmentSteps);
        };
    }

    /** The shards of a learner's batch, unless its size calls for more. */
    public int trainingShards() {
        return minShards == 0 ? source.shards() : minShards;
    }

    /** Plays one shard of another process's batch. Null if it has not ended after one segment. */
    public @Nullable PlayedShard play(RemoteBatch<Policy> batch, int index) {
        try (Tensors tensors = backend.open()) {
            List<Network> networks = batch.learners().stream()
                    .map(policy -> new Network(tensors, (NeuralPolicy) policy))
                    .toList();
            Map<Integer, Network> learners = new TreeMap<>();
            batch.learnerOf().forEach((player, learner) -> learners.put(player, networks.get(learner)));
            try (Shard shard = shard(new Lineup(learners, batch.frozen(), tensors), batch.plan(), index)) {
                List<Rollout> rollouts = shard.play(batch.maxSteps(), workers);
                return shard.isOver() ? shard.played(rollouts) : null;
            }
        }
    }

    /** For so many episodes at once. */
    private int shardsOf(int episodes, int min, Lineup lineup) {
        return Math.min(
                episodes, Math.max(min, (episodes - 1) / backend.batchLimits().episodesOf(lineup.widest()) + 1));
    }

    private ShardedBatch begin(Lineup lineup, BatchPlan plan, int segmentSteps) {
        List<Shard> shards = workers.map(plan.shards(), index -> shard(lineup, plan, index));
        return new ShardedBatch(shards, lineup, plan, segmentSteps, workers, remote);
    }

    private Shard shard(Lineup lineup, BatchPlan plan, int index) {
        // A match's time is counted as the table's, by its caller.
        return lineup.learners().isEmpty()
                ? new Shard(source, lineup, plan, index, new TimeUse())
                : new Shard(source.forLearners(), lineup, plan, index, workers.timeUse());
    }
}
