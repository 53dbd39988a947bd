package dev.gamescape.rl.rollout;

import static java.util.Objects.requireNonNull;

import dev.gamescape.base.Workers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A batch of episodes in shards, which threads play side by side.
 *
 * <p>Live episodes cannot move between processes. So a shard that is played elsewhere counts only if it ends within the
 * first segment. Otherwise it is played here from its start, with the same result.
 */
final class ShardedBatch implements RolloutCollector.Batch {
    private final List<RolloutShard> shards;
    private final Workers workers;
    private final int episodes;
    private final int segmentSteps;
    private @Nullable LongFunction<List<Optional<PlayedShard>>> remote;

    /** {@code remote} plays every shard's first segment, of so many steps. */
    ShardedBatch(
            List<RolloutShard> shards,
            Workers workers,
            int episodes,
            int segmentSteps,
            @Nullable LongFunction<List<Optional<PlayedShard>>> remote) {
        this.shards = shards;
        this.workers = workers;
        this.episodes = episodes;
        this.segmentSteps = segmentSteps;
        this.remote = remote;
    }

    @Override
    public Map<Integer, Rollout> nextSegment() {
        long running = shards.stream().filter(shard -> !shard.isOver()).count();
        long steps = segmentSteps == 0 ? Long.MAX_VALUE : segmentSteps / running;
        List<Optional<PlayedShard>> elsewhere =
                remote == null ? Collections.nCopies(shards.size(), Optional.empty()) : remote.apply(steps);
        remote = null;
        Map<Integer, List<Rollout>> parts = new TreeMap<>();
        workers.map(
                        shards.size(),
                        index -> elsewhere
                                .get(index)
                                .map(shards.get(index)::adopt)
                                .orElseGet(() -> shards.get(index).play(steps)))
                .forEach(played -> played.forEach((player, rollout) ->
                        parts.computeIfAbsent(player, none -> new ArrayList<>()).add(rollout)));
        Map<Integer, Rollout> rollouts = new TreeMap<>();
        List<Integer> players = List.copyOf(parts.keySet());
        List<Rollout> joined =
                workers.map(players.size(), index -> Rollout.copyOf(requireNonNull(parts.get(players.get(index)))));
        IntStream.range(0, players.size()).forEach(index -> rollouts.put(players.get(index), joined.get(index)));
        shards.forEach(RolloutShard::recycle);
        return rollouts;
    }

    @Override
    public boolean isOver() {
        return shards.stream().allMatch(RolloutShard::isOver);
    }

    @Override
    public double[] payoffs(int player) {
        double[] payoffs = new double[episodes];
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
