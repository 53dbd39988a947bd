package dev.gamescape.run.train;

import dev.gamescape.base.BadInputException;
import dev.gamescape.env.builtin.GameOrigin;
import dev.gamescape.env.builtin.GameSpecs;
import dev.gamescape.env.builtin.LoadedGame;
import dev.gamescape.env.builtin.TableGame;
import dev.gamescape.env.loading.CodePermissions;
import dev.gamescape.env.loading.GameLoader;
import dev.gamescape.game.Policy;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.device.NvidiaDriver;
import dev.gamescape.psro.Match;
import dev.gamescape.psro.Oracle;
import dev.gamescape.psro.OracleRequest;
import dev.gamescape.psro.OracleResult;
import dev.gamescape.rl.rollout.BatchedSimulator;
import dev.gamescape.rl.rollout.PayoffEstimate;
import dev.gamescape.rl.rollout.PlayedShard;
import dev.gamescape.rl.rollout.RemoteBatch;
import dev.gamescape.run.cluster.Cluster;
import dev.gamescape.run.family.NeuralFamily;
import dev.gamescape.run.family.PolicyFamily;
import dev.gamescape.run.family.Resources;
import dev.gamescape.run.family.RunComponents;
import dev.gamescape.run.migration.EarlierGameFile;
import dev.gamescape.run.policy.PolicyLoader;
import dev.gamescape.run.policy.PolicyNames;
import dev.gamescape.run.settings.Assignment;
import dev.gamescape.run.settings.LeagueSchema;
import dev.gamescape.run.settings.NetworkFile;
import dev.gamescape.run.settings.NetworkSchema;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.settings.Settings;
import dev.gamescape.tables.NamedTable;
import java.io.File;
import java.io.Serializable;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.WeakHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A run's components in a process of a cluster. It is kept between tasks, with the policies that they have fetched. */
final class ExecutorContext<P> {
    private static final long IDLE_NANOS = TimeUnit.MINUTES.toNanos(1);
    private static final Map<List<Object>, ExecutorContext<?>> OPEN = new HashMap<>();

    private final Resources resources;
    private final PolicyLoader loader;
    private final PolicyFamily<P> family;
    private final Map<byte[], P> policies = Collections.synchronizedMap(new WeakHashMap<>());
    private int tasks;
    private long lastUsed;

    /**
     * All that it takes to build the components. An executor has a working directory of its own, so no path is
     * relative.
     */
    record RunDescription(
            Map<String, Object> settings,
            String device,
            byte @Nullable [] gameFile,
            byte @Nullable [] networkFile,
            @Nullable NamedTable table,
            GameOrigin origin,
            List<String> opponents,
            CodePermissions permissions)
            implements Serializable {
        static RunDescription of(RunComponents<?> components, String device, CodePermissions given) {
            NetworkFile network = components.settings().get(NetworkSchema.FILE);
            String python = given.pythonPath();
            return new RunDescription(
                    new LinkedHashMap<>(components.settings().values()),
                    device,
                    components.game().file().orElse(null),
                    network.isGiven() ? network.bytes() : null,
                    components.game().isTableFile() ? components.game().table().orElseThrow() : null,
                    components.game().origin(),
                    components.settings().get(LeagueSchema.OPPONENTS).stream()
                            .map(PolicyNames::absolute)
                            .toList(),
                    new CodePermissions(
                            python.contains(File.separator) ? new File(python).getAbsolutePath() : given.python(),
                            given.pythonTimeout(),
                            given.classPath(),
                            given.imports()));
        }

        LoadedGame game(Settings restored, GameLoader games) {
            String name = restored.get(RunSchema.GAME);
            if (gameFile != null) {
                return table != null
                        ? TableGame.stored(name, table, gameFile)
                        : EarlierGameFile.tree(name, gameFile)
                                .orElseGet(() -> games.reopen(name, restored.hints(), gameFile));
            }
            return GameSpecs.isPython(name) ? games.open(origin, restored.hints()) : restored.game(games);
        }
    }

    record Address(UUID run, Cluster.Shared<RunDescription> description) implements Serializable {}

    /** A frozen policy on its way to a task. */
    record SharedPolicy(Cluster.Shared<byte[]> file, int player) implements Serializable {}

    /** A response on its way back: a member of its population by index, or else -1 and a new policy. */
    record EncodedResponse(int member, byte[] file) implements Serializable {}

    private ExecutorContext(Resources resources, PolicyLoader loader, PolicyFamily<P> family) {
        this.loader = loader;
        this.resources = resources;
        this.family = family;
    }

    static <R> R at(Address address, @Nullable String gpu, Function<ExecutorContext<?>, R> task) {
        ExecutorContext<?> context = enter(address, gpu);
        try {
            return task.apply(context);
        } finally {
            leave(context);
        }
    }

    private static synchronized ExecutorContext<?> enter(Address address, @Nullable String gpu) {
        ExecutorContext<?> context = OPEN.computeIfAbsent(
                List.of(address.run(), String.valueOf(gpu)),
                key -> build(address.description().get(), gpu));
        context.tasks++;
        OPEN.values().removeIf(ExecutorContext::closeIfIdle);
        return context;
    }

    private static synchronized void leave(ExecutorContext<?> context) {
        context.tasks--;
        context.lastUsed = System.nanoTime();
    }

    private boolean closeIfIdle() {
        boolean idle = tasks == 0 && System.nanoTime() - lastUsed > IDLE_NANOS;
        if (idle) {
            loader.close();
            resources.close();
        }
        return idle;
    }

    private static ExecutorContext<?> build(RunDescription description, @Nullable String gpu) {
        Settings stored = Settings.restore(description.settings(), "the driver");
        if (description.networkFile() != null) {
            stored = stored.with(NetworkFile.restore(description.networkFile()));
        }
        Settings settings = stored.with(Assignment.of(
                RunSchema.DEVICE, device(description.device(), RunComponents.usesEngine(stored), gpu), "the cluster"));
        Resources resources = Resources.local(1, new GameLoader(description.permissions()));
        // The driver has opened these already.
        resources.games().allow(description.origin().nearest());
        description.opponents().forEach(resources.games()::allow);
        LoadedGame game = description.game(settings, resources.games());
        Backend backend = RunComponents.backendFor(settings, resources);
        PolicyFamily<?> family =
                RunComponents.of(settings, game, backend, resources.workers()).family();
        PolicyLoader loader = new PolicyLoader(game, backend, resources);
        if (family instanceof NeuralFamily networks) {
            networks.opponents()
                    .load(description.opponents().stream()
                            .flatMap(name -> Participants.membersOf(loader.load(name)).stream())
                            .toList());
        }
        return new ExecutorContext<>(resources, loader, family);
    }

    /** A task takes the GPU that it was given and no other: those belong to other tasks. */
    static String device(String asked, boolean usesEngine, @Nullable String gpu) {
        if (gpu == null && asked.startsWith("cuda")) {
            throw new BadInputException("Spark gave the task no GPU; set spark.executor.resource.gpu.amount "
                    + "and spark.task.resource.gpu.amount, or use --device cpu");
        }
        return gpu == null || asked.equals("cpu") || !usesEngine ? "cpu" : "cuda:" + NvidiaDriver.ordinalOf(gpu);
    }

    OracleResult<EncodedResponse> work(
            OracleRequest<SharedPolicy> packed, Oracle.@Nullable Checkpoint checkpoint, double seconds) {
        OracleRequest<P> request = packed.map(this::unpacked);
        return family.oracle()
                .work(request, checkpoint, seconds)
                .map(
                        request.player(),
                        (policy, player) -> new EncodedResponse(
                                request.populations().get(player).indexOf(policy),
                                family.codec().encode(policy)));
    }

    List<PayoffEstimate> play(List<Match<SharedPolicy>> block, int episodes) {
        return new TaskRunner.Local<>(family)
                .play(block.stream().map(match -> match.map(this::unpacked)).toList(), episodes);
    }

    @Nullable
    PlayedShard playShard(RemoteBatch<SharedPolicy> plan, int index) {
        BiFunction<SharedPolicy, Integer, Policy> fetched = (policy, seat) -> (Policy) unpacked(policy, seat);
        return ((BatchedSimulator) ((NeuralFamily) family).simulator()).play(plan.map(fetched, fetched), index);
    }

    private P unpacked(SharedPolicy sharedPolicy, int seat) {
        return policies.computeIfAbsent(
                sharedPolicy.file().get(), file -> family.codec().decode(file, sharedPolicy.player()));
    }
}
