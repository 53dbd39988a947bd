package dev.gamescape.rl.rollout;

import dev.gamescape.base.Workers;
import dev.gamescape.nn.model.Network;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A batch of episodes in shards, which threads play side by side.
 *
 * <p>Live episodes cannot move between processes. So a shard that is played elsewhere counts only if it ends within the
 * first segment. Otherwise it is played here from its start, with the same result.
 */
final class ShardedBatch implements RolloutCollector.Batch {
    private final List<Shard> shards;
    private final Lineup lineup;
    private final BatchPlan plan;
    private final int segmentSteps;
    private final Workers workers;
    private @Nullable RemoteShards remote;

    ShardedBatch(
            List<Shard> shards,
            Lineup lineup,
            BatchPlan plan,
            int segmentSteps,
            Workers workers,
            @Nullable RemoteShards remote) {
        this.shards = shards;
        this.lineup = lineup;
        this.plan = plan;
        this.segmentSteps = segmentSteps;
        this.workers = workers;
        this.remote = remote;
    }

    @Override
    public Map<Network, Rollout> nextSegment() {
        List<Shard> running = shards.stream().filter(shard -> !shard.isOver()).toList();
        long maxSteps = segmentSteps == 0 ? Long.MAX_VALUE : segmentSteps / running.size();
        List<Optional<PlayedShard>> elsewhere = remote == null
                ? Collections.nCopies(running.size(), Optional.empty())
                : remote.play(lineup.toSend(plan, maxSteps));
        remote = null;
        List<List<Rollout>> played = workers.map(
                running.size(),
                index -> elsewhere
                        .get(index)
                        .map(running.get(index)::adopt)
                        .orElseGet(() -> running.get(index).play(maxSteps, workers)));
        List<Network> learners = lineup.learners();
        List<Rollout> joined = workers.map(
                learners.size(),
                learner -> Rollout.joined(
                        played.stream().map(shard -> shard.get(learner)).toList()));
        Map<Network, Rollout> rollouts = new HashMap<>();
        learners.forEach(learner -> rollouts.put(learner, joined.get(rollouts.size())));
        return rollouts;
    }

    @Override
    public int waves() {
        return shards.stream().mapToInt(Shard::wavesPlayed).min().orElseThrow();
    }

    @Override
    public boolean isOver() {
        return shards.stream().allMatch(Shard::isOver);
    }

    @Override
    public double[] payoffs(int player) {
        double[] payoffs = new double[plan.episodes()];
        shards.forEach(shard -> shard.payoffsInto(payoffs, player));
        return payoffs;
    }

    @Override
    public long steps() {
        return shards.stream().mapToLong(Shard::steps).sum();
    }

    @Override
    public OpponentTraces traces(int player, int[][] profiles, int[] profileOf) {
        return OpponentTraces.named(profileOf, profiles.length);
    }

    @Override
    public void close() {
        shards.forEach(Shard::close);
    }
}
