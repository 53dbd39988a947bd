package dev.gamescape.run;

import dev.gamescape.base.BadInputException;
import dev.gamescape.builtin.AnyGame;
import dev.gamescape.cluster.Cluster;
import dev.gamescape.loading.GameLoader;
import dev.gamescape.loading.Permits;
import dev.gamescape.oracle.Draft;
import dev.gamescape.oracle.Request;
import dev.gamescape.oracle.Stint;
import dev.gamescape.psro.Match;
import dev.gamescape.settings.Assignment;
import dev.gamescape.settings.Schema;
import dev.gamescape.settings.Settings;
import dev.gamescape.simulation.PayoffEstimate;
import java.io.Serializable;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.WeakHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A run's workbench in a process of a cluster. It is kept between tasks, with the policies that they have fetched. */
final class Outpost<P> {
    private static final long IDLE_NANOS = TimeUnit.MINUTES.toNanos(1);
    private static final Map<List<Object>, Outpost<?>> OPEN = new HashMap<>();

    private final Resources resources;
    private final Domain<P> domain;
    private final Map<byte[], P> policies = Collections.synchronizedMap(new WeakHashMap<>());
    private int tasks;
    private long lastUsed;

    /** All that it takes to build the workbench. */
    record Recipe(Map<String, Object> settings, String device, byte @Nullable [] gameFile, Permits permits)
            implements Serializable {}

    record Address(UUID run, Cluster.Shared<Recipe> recipe) implements Serializable {}

    /** A frozen policy on its way to a task. */
    record Parcel(Cluster.Shared<byte[]> file, int player) implements Serializable {}

    /** A response on its way back: a member of its population by place, or else -1 and a new policy. */
    record Made(int member, byte[] file) implements Serializable {}

    private Outpost(Resources resources, Domain<P> domain) {
        this.resources = resources;
        this.domain = domain;
    }

    static <R> R at(Address address, @Nullable Integer gpu, Function<Outpost<?>, R> task) {
        Outpost<?> outpost = enter(address, gpu);
        try {
            return task.apply(outpost);
        } finally {
            leave(outpost);
        }
    }

    private static synchronized Outpost<?> enter(Address address, @Nullable Integer gpu) {
        Outpost<?> outpost = OPEN.computeIfAbsent(
                List.of(address.run(), String.valueOf(gpu)),
                key -> build(address.recipe().get(), gpu));
        outpost.tasks++;
        OPEN.values().removeIf(Outpost::closeIfIdle);
        return outpost;
    }

    private static synchronized void leave(Outpost<?> outpost) {
        outpost.tasks--;
        outpost.lastUsed = System.nanoTime();
    }

    private boolean closeIfIdle() {
        boolean idle = tasks == 0 && System.nanoTime() - lastUsed > IDLE_NANOS;
        if (idle) {
            resources.close();
        }
        return idle;
    }

    private static Outpost<?> build(Recipe recipe, @Nullable Integer gpu) {
        Settings stored = Settings.restore(recipe.settings(), "the driver");
        Settings settings = stored.with(Assignment.of(
                Schema.DEVICE, device(recipe.device(), Workbench.usesEngine(stored), gpu), "the cluster"));
        Resources resources = Resources.local(1, new GameLoader(recipe.permits()));
        AnyGame game = recipe.gameFile() == null
                ? settings.game(resources.games())
                : resources.games().reopen(settings.get(Schema.GAME), settings.hints(), recipe.gameFile());
        return new Outpost<>(
                resources,
                Workbench.of(settings, game, Workbench.backendFor(settings), resources.workers())
                        .domain());
    }

    /** A task takes the GPU that it was given and no other: those belong to other tasks. */
    static String device(String asked, boolean usesEngine, @Nullable Integer gpu) {
        if (gpu == null && asked.startsWith("cuda")) {
            throw new BadInputException("Spark gave the task no GPU; set spark.executor.resource.gpu.amount "
                    + "and spark.task.resource.gpu.amount, or use --device cpu");
        }
        return gpu == null || asked.equals("cpu") || !usesEngine ? "cpu" : "cuda:" + gpu;
    }

    Stint<Made> work(Request<Parcel> packed, @Nullable Draft draft, double seconds) {
        Request<P> request = packed.map(this::unpacked);
        return domain.oracle()
                .work(request, draft, seconds)
                .map(policy -> new Made(request.own().policies().indexOf(policy), domain.encode(policy)));
    }

    List<PayoffEstimate> play(List<Match<Parcel>> block, int episodes) {
        return new Site.Here<>(domain)
                .play(block.stream().map(match -> match.map(this::unpacked)).toList(), episodes);
    }

    private P unpacked(Parcel parcel, int seat) {
        return policies.computeIfAbsent(parcel.file().get(), file -> domain.decode(file, parcel.player()));
    }
}
