package dev.gamescape.run.train;

import dev.gamescape.env.loading.CodePermissions;
import dev.gamescape.psro.Match;
import dev.gamescape.psro.Oracle;
import dev.gamescape.psro.OracleRequest;
import dev.gamescape.psro.OracleResult;
import dev.gamescape.rl.rollout.PayoffEstimate;
import dev.gamescape.rl.rollout.PlayedShard;
import dev.gamescape.rl.rollout.RemoteBatch;
import dev.gamescape.run.cluster.Cluster;
import dev.gamescape.run.family.PolicyFamily;
import dev.gamescape.run.family.RunComponents;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** The driver's end of a cluster. It shares the game and each frozen policy once, and tasks name them by handle. */
final class ClusterTaskRunner<P> implements TaskRunner<P> {
    /** Bounds what a block can take, since a checkpoint comes only between blocks. */
    private static final int LARGEST_BLOCK = 64;

    private final Cluster cluster;
    private final PolicyFamily<P> family;
    private final ExecutorContext.Address address;
    private final Map<P, ExecutorContext.SharedPolicy> sharedPolicies =
            Collections.synchronizedMap(new WeakHashMap<>());

    ClusterTaskRunner(Cluster cluster, RunComponents<P> components, String device, CodePermissions permissions) {
        this.cluster = cluster;
        family = components.family();
        address = new ExecutorContext.Address(
                UUID.randomUUID(), cluster.share(ExecutorContext.RunDescription.of(components, device, permissions)));
    }

    private record Work(
            ExecutorContext.Address address,
            OracleRequest<ExecutorContext.SharedPolicy> request,
            Oracle.@Nullable Checkpoint checkpoint,
            double seconds)
            implements Cluster.Task<OracleResult<ExecutorContext.EncodedResponse>> {
        @Override
        public OracleResult<ExecutorContext.EncodedResponse> call(@Nullable String gpu) {
            return ExecutorContext.at(address, gpu, context -> context.work(request, checkpoint, seconds));
        }
    }

    private record Play(ExecutorContext.Address address, List<Match<ExecutorContext.SharedPolicy>> block, int episodes)
            implements Cluster.Task<List<PayoffEstimate>> {
        @Override
        public List<PayoffEstimate> call(@Nullable String gpu) {
            return ExecutorContext.at(address, gpu, context -> context.play(block, episodes));
        }
    }

    private record Shards(ExecutorContext.Address address, RemoteBatch<ExecutorContext.SharedPolicy> plan)
            implements Cluster.Tasks<PlayedShard> {
        @Override
        public @Nullable PlayedShard call(int index) {
            return ExecutorContext.at(address, null, context -> Optional.ofNullable(context.playShard(plan, index)))
                    .orElse(null);
        }
    }

    /** A learner's weights serve one batch, so they travel with its tasks. */
    private record Attached(byte[] get) implements Cluster.Shared<byte[]> {}

    /** Plays a batch's shards on the executors, a task for each. */
    List<Optional<PlayedShard>> playShards(RemoteBatch<P> batch) {
        return cluster.runAll(
                batch.plan().shards(),
                new Shards(
                        address,
                        batch.map(
                                (policy, player) -> new ExecutorContext.SharedPolicy(
                                        new Attached(family.codec().encode(policy)), player),
                                this::sharedPolicy)));
    }

    @Override
    public OracleResult<P> work(OracleRequest<P> request, Oracle.@Nullable Checkpoint checkpoint, double seconds) {
        return cluster.run(new Work(address, request.map(this::sharedPolicy), checkpoint, seconds))
                .map(
                        request.player(),
                        (made, player) -> made.member() < 0
                                ? family.codec().decode(made.file(), player)
                                : request.populations().get(player).get(made.member()));
    }

    @Override
    public List<PayoffEstimate> play(List<Match<P>> block, int episodes) {
        return cluster.run(new Play(
                address,
                block.stream().map(match -> match.map(this::sharedPolicy)).toList(),
                episodes));
    }

    @Override
    public int blocks(int matches) {
        return Math.min(matches, Math.max(cluster.slots(), (matches + LARGEST_BLOCK - 1) / LARGEST_BLOCK));
    }

    private ExecutorContext.SharedPolicy sharedPolicy(P policy, int player) {
        return sharedPolicies.computeIfAbsent(
                policy,
                fresh -> new ExecutorContext.SharedPolicy(
                        cluster.share(family.codec().encode(policy)), player));
    }
}
