package dev.gamescape.run.train;

import dev.gamescape.base.BadInputException;
import dev.gamescape.env.builtin.LoadedGame;
import dev.gamescape.exact.EvaluationProgress;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.psro.Psro;
import dev.gamescape.run.cluster.Cluster;
import dev.gamescape.run.family.Resources;
import dev.gamescape.run.family.RunComponents;
import dev.gamescape.run.policy.PolicyLoader;
import dev.gamescape.run.settings.Assignment;
import dev.gamescape.run.settings.LeagueSchema;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.settings.Settings;
import dev.gamescape.run.store.InitialPopulation;
import dev.gamescape.run.store.Metrics;
import dev.gamescape.run.store.RunWriter;
import dev.gamescape.run.store.StoredRun;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A run in training, from its last checkpoint to its end. It holds the folder's lock until it is closed. */
public final class Training implements AutoCloseable {
    private final Resources resources;
    private final String device;
    private final Backend backend;
    private final RunComponents<?> components;
    private final Pace pace;
    private final Participants participants;
    private final RunWriter writer;
    private long startedAt = System.nanoTime();

    /** Hears how a run goes. */
    public interface Listener {
        /** Something that the user should know. */
        void notice(String message);

        /** An iteration has been stored. */
        default void finished(Metrics metrics) {}

        /** Imitation or a measurement of NashConv has advanced, as {@link EvaluationProgress} describes. */
        default void evaluating(String stage, int done, int total) {}
    }

    /** Nothing is written until the device, the game and the policies have been found in order. */
    private Training(
            Settings settings,
            Settings forDevice,
            LoadedGame game,
            Resources resources,
            Path folder,
            Consumer<Pace> check,
            Function<Participants, RunWriter> opener) {
        this.resources = resources;
        device = forDevice.get(RunSchema.DEVICE);
        backend = backendFor(forDevice, resources);
        components = RunComponents.of(settings, game, backend, resources.workers());
        if (resources.cluster() == null) {
            components.family().requireTrainable();
        }
        pace = new Pace(components);
        check.accept(pace);
        participants = new Participants(settings, folder, new PolicyLoader(game, backend, resources));
        try {
            writer = opener.apply(participants);
        } catch (RuntimeException | Error e) {
            participants.close();
            throw e;
        }
        participants.seat(components.family());
    }

    /** A cluster's driver only measures, so it needs no GPU. */
    private static Backend backendFor(Settings settings, Resources resources) {
        return resources.cluster() == null ? RunComponents.backendFor(settings, resources) : Backend.cpu();
    }

    /** Throws what {@link #begin} would throw about these settings, and writes nothing. */
    public static void check(Settings settings, Resources resources) {
        TableLimits.require(settings, settings.game(resources.games()), 1);
        new Pace(RunComponents.of(
                        settings,
                        settings.game(resources.games()),
                        backendFor(settings, resources),
                        resources.workers()))
                .requireRoom();
    }

    public static Training begin(RunPlan plan, Path folder, Resources resources) {
        RunWriter.requireVacant(folder);
        InitialPopulation inherited = plan.initialPopulation();
        TableLimits.require(
                plan.settings(),
                plan.game(),
                inherited == null ? 1 : inherited.iteration().mixture().strategy(0).length);
        return new Training(
                plan.settings(), plan.settings(), plan.game(), resources, folder, Pace::requireRoom, participants -> {
                    // A run that only holds another's populations, as a distilled one does, needs none of its policies.
                    if (inherited == null
                            || inherited.hasOpponents()
                            || plan.settings().get(RunSchema.ITERATIONS) > 0) {
                        participants.load(participants.named(plan.kept()), inherited != null);
                    }
                    return RunWriter.create(folder, plan.settings(), plan.game(), plan.initialPopulation());
                });
    }

    /**
     * A stored run, taken back to its last whole checkpoint if it is damaged.
     *
     * @param totals new values of {@code iterations} and of the budgets, and the places of the run's policies, if any
     * @param device a device for this time only, if any
     */
    public static Training resume(
            Path folder, List<Assignment> totals, @Nullable Assignment device, Resources resources, Listener listener) {
        Stream.concat(totals.stream(), Stream.ofNullable(device)).forEach(Assignment::value);
        RunWriter writer = RunWriter.reopen(folder, listener::notice);
        try {
            return resume(writer, totals, device, resources);
        } catch (RuntimeException | Error e) {
            writer.close();
            throw e;
        }
    }

    private static Training resume(
            RunWriter writer, List<Assignment> totals, @Nullable Assignment device, Resources resources) {
        StoredRun run = writer.found();
        Settings settings = Pace.extended(
                run.settings(),
                totals.stream().filter(total -> !Participants.isNamedBy(total)).toList(),
                run.metrics());
        int finished = run.metrics().size() - 1;
        if (settings.get(RunSchema.ITERATIONS) < finished) {
            throw new BadInputException(
                    "--iterations sets the new total, and " + run.folder() + " already has " + finished);
        }
        Settings forDevice = device == null ? settings : settings.with(device);
        LoadedGame game = run.game(resources.games());
        TableLimits.require(
                settings, game, finished < 0 ? 1 : run.metrics().get(0).population0());
        return new Training(settings, forDevice, game, resources, run.folder(), resumed -> {}, participants -> {
            if (settings.get(RunSchema.ITERATIONS) > 0
                    || !run.isDerived()
                    || (finished < 0 && run.inheritsStaleTable())) {
                participants.load(totals, finished >= 0 || run.isDerived());
            }
            return writer;
        });
    }

    /**
     * Counts the time since this {@link System#nanoTime} as the run's, since opening and probing a game can be slow.
     */
    public Training countingFrom(long nanoTime) {
        startedAt = nanoTime;
        return this;
    }

    public Settings settings() {
        return components.settings();
    }

    public LoadedGame game() {
        return components.game();
    }

    public int players() {
        return components.game().players();
    }

    /** Where the responses are trained, in a word. */
    public String device() {
        return resources.cluster() == null ? backend.name() : "spark";
    }

    /** The same, with what a user may want to know of it. */
    public String place() {
        Cluster cluster = resources.cluster();
        return cluster == null ? backend.description() : "Spark, with " + cluster.slots() + " task slots";
    }

    /** What was chosen for the networks and their training, if there are any. */
    public List<String> summary() {
        return components.family().summary();
    }

    /**
     * The seconds that this process has spent on each phase. A cluster's executors keep theirs, so there it is empty.
     */
    public Map<String, Double> timeUse() {
        return resources.cluster() == null ? resources.workers().timeUse().seconds() : Map.of();
    }

    /** What the user should know of the game, a line each. Training may add to it. */
    public List<String> remarks() {
        return components.game().quickCheck();
    }

    /** The flags that a later command needs to open the run's game. */
    public List<String> gameFlags() {
        return resources.games().permissions().flagsFor(components.game());
    }

    /** The same for {@code resume}, which also loads the run's policies. */
    public List<String> resumeFlags() {
        List<String> flags = new ArrayList<>(gameFlags());
        if (participants.startPython() && !flags.contains("--python")) {
            flags.addAll(List.of("--python", resources.games().permissions().pythonPath()));
        }
        return flags;
    }

    /** The last row that was stored before this training began. */
    public Optional<Metrics> stored() {
        return writer.found().metrics().stream().reduce((earlier, later) -> later);
    }

    /** Trains and stores the iterations that are left, measures the result, and returns the last row. */
    public Metrics run(Listener listener) {
        return run(components, listener);
    }

    private <P> Metrics run(RunComponents<P> typed, Listener listener) {
        Psro<P> loop = loop(typed, listener);
        writer.differences().forEach(listener::notice);
        writer.begin(settings())
                .ifPresent(copy ->
                        listener.notice("config.yaml was edited, but a run keeps its settings; only --iterations and "
                                + "--budget change them. The edited file is now " + copy + ", for a new run."));
        participants.locator().found().write(writer.found().folder());
        participants.locator().remarks().forEach(listener::notice);
        Metrics last = new TrainingLoop<>(
                        typed,
                        loop,
                        writer,
                        participants,
                        new ScheduledEvaluation<>(typed, backend, writer, listener::evaluating),
                        pace,
                        startedAt)
                .run(listener);
        new ClosingMeasurement(typed, backend, resources).run(writer.found().folder(), last, listener);
        return last;
    }

    /** The loop, with the stored iterations taken up. */
    private <P> Psro<P> loop(RunComponents<P> typed, Listener listener) {
        Cluster cluster = resources.cluster();
        TaskRunner<P> runner = cluster == null
                ? new TaskRunner.Local<>(typed.family())
                : new Placement(cluster, backend, device, resources.games().permissions())
                        .runner(
                                typed.with(typed.settings()
                                        .with(Assignment.of(
                                                LeagueSchema.OPPONENTS, participants.opponentPlaces(), "the driver"))),
                                listener::notice);
        double seconds = settings().get(RunSchema.CHECKPOINT_SECONDS);
        Psro<P> loop = typed.loop(
                new CheckpointingOracle<>(typed.family(), runner, writer.partialResults(), seconds),
                episodes -> new CheckpointingEvaluator<>(
                        runner,
                        episodes,
                        components.family().payoffEvaluator(episodes).matchesPerBatch(),
                        writer.partialResults(),
                        seconds),
                participants.ownParts());
        loop.replay(writer.found().iterations(typed.family().codec()::decode));
        TableAudit.require(typed, loop.metaGame(), writer.found(), resources.games());
        return loop;
    }

    @Override
    public void close() {
        participants.close();
        writer.close();
    }
}
