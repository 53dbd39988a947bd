package dev.gamescape.run;

import dev.gamescape.cluster.Cluster;
import dev.gamescape.loading.Permits;
import dev.gamescape.oracle.Draft;
import dev.gamescape.oracle.Request;
import dev.gamescape.oracle.Stint;
import dev.gamescape.psro.Match;
import dev.gamescape.simulation.PayoffEstimate;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** The driver's end of a cluster. It shares the game and each frozen policy once, and tasks name them by handle. */
final class ClusterSite<P> implements Site<P> {
    /** Bounds what a block can take, since a checkpoint comes only between blocks. */
    private static final int LARGEST_BLOCK = 64;

    private final Cluster cluster;
    private final Domain<P> domain;
    private final Outpost.Address address;
    private final Map<P, Outpost.Parcel> parcels = Collections.synchronizedMap(new WeakHashMap<>());

    ClusterSite(Cluster cluster, Workbench<P> bench, String device, Permits permits) {
        this.cluster = cluster;
        domain = bench.domain();
        address = new Outpost.Address(
                UUID.randomUUID(),
                cluster.share(new Outpost.Recipe(
                        new LinkedHashMap<>(bench.settings().values()),
                        device,
                        bench.game().file().orElse(null),
                        permits)));
    }

    private record Work(
            Outpost.Address address,
            Request<Outpost.Parcel> request,
            @Nullable Draft draft,
            double seconds) implements Cluster.Task<Stint<Outpost.Made>> {
        @Override
        public Stint<Outpost.Made> call(@Nullable Integer gpu) {
            return Outpost.at(address, gpu, outpost -> outpost.work(request, draft, seconds));
        }
    }

    private record Play(Outpost.Address address, List<Match<Outpost.Parcel>> block, int episodes)
            implements Cluster.Task<List<PayoffEstimate>> {
        @Override
        public List<PayoffEstimate> call(@Nullable Integer gpu) {
            return Outpost.at(address, gpu, outpost -> outpost.play(block, episodes));
        }
    }

    @Override
    public Stint<P> work(Request<P> request, @Nullable Draft draft, double seconds) {
        return cluster.run(new Work(address, request.map(this::parcel), draft, seconds))
                .map(made -> made.member() < 0
                        ? domain.decode(made.file(), request.player())
                        : request.own().policies().get(made.member()));
    }

    @Override
    public List<PayoffEstimate> play(List<Match<P>> block, int episodes) {
        return cluster.run(new Play(
                address, block.stream().map(match -> match.map(this::parcel)).toList(), episodes));
    }

    @Override
    public int blocks(int matches) {
        return Math.min(matches, Math.max(cluster.slots(), (matches + LARGEST_BLOCK - 1) / LARGEST_BLOCK));
    }

    private Outpost.Parcel parcel(P policy, int player) {
        return parcels.computeIfAbsent(
                policy, fresh -> new Outpost.Parcel(cluster.share(domain.encode(policy)), player));
    }
}
