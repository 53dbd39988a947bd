package dev.gamescape.run;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Workers;
import dev.gamescape.builtin.AnyGame;
import dev.gamescape.builtin.Games;
import dev.gamescape.engine.Backend;
import dev.gamescape.psro.Psro;
import dev.gamescape.settings.Assignment;
import dev.gamescape.settings.Schema;
import dev.gamescape.settings.Settings;
import dev.gamescape.store.Metrics;
import dev.gamescape.store.RunWriter;
import dev.gamescape.store.StoredRun;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A run in training, from its last checkpoint to its end. It holds the folder's lock until it is closed. */
public final class Training implements AutoCloseable {
    private final long startedAt = System.nanoTime();
    private final Backend backend;
    private final Workbench<?> bench;
    private final RunWriter writer;

    /** Hears how a run goes. */
    public interface Listener {
        /** Something that the user should know. */
        void notice(String message);

        /** An iteration has been stored. */
        default void finished(Metrics metrics) {}
    }

    /** Nothing is written until the device and the game have been found in order. */
    private Training(Settings settings, Settings forDevice, AnyGame game, Workers workers, Supplier<RunWriter> opener) {
        backend = Workbench.backendFor(forDevice);
        bench = Workbench.of(settings, game, backend, workers);
        writer = opener.get();
    }

    /** Throws what {@link #begin} would throw about these settings, and writes nothing. */
    public static void check(Settings settings, Workers workers) {
        Workbench.of(settings, Games.open(settings.get(Schema.GAME)), Workbench.backendFor(settings), workers);
    }

    public static Training begin(Settings settings, Path folder, Workers workers) {
        RunWriter.requireVacant(folder);
        AnyGame game = Games.open(settings.get(Schema.GAME));
        return new Training(settings, settings, game, workers, () -> RunWriter.create(folder, settings, game));
    }

    /**
     * A stored run.
     *
     * @param totals new values of {@code iterations} and {@code budget}, if any
     * @param device a device for this time only, if any
     */
    public static Training resume(Path folder, List<Assignment> totals, @Nullable Assignment device, Workers workers) {
        StoredRun run = StoredRun.open(folder);
        Settings settings = run.settings();
        for (Assignment total : totals) {
            settings = settings.with(total);
        }
        int finished = run.metrics().size() - 1;
        if (settings.get(Schema.ITERATIONS) < finished) {
            throw new BadInputException("--iterations sets the new total, and " + folder + " already has " + finished);
        }
        Settings forDevice = device == null ? settings : settings.with(device);
        return new Training(settings, forDevice, run.game(), workers, () -> RunWriter.reopen(folder));
    }

    public Settings settings() {
        return bench.settings();
    }

    public Backend backend() {
        return backend;
    }

    /** The last row that was stored before this training began. */
    public Optional<Metrics> stored() {
        return writer.found().metrics().stream().reduce((earlier, later) -> later);
    }

    /** Trains and stores the iterations that are left, and returns the last row. */
    public Metrics run(Listener listener) {
        return run(bench, listener);
    }

    private <P> Metrics run(Workbench<P> typed, Listener listener) {
        Psro<P> loop = typed.loop(writer.found());
        writer.begin(settings())
                .ifPresent(copy ->
                        listener.notice("config.yaml was edited, but a run keeps its settings; only --iterations and "
                                + "--budget change them. The edited file is now " + copy + ", for a new run."));
        double earlier = stored().map(Metrics::seconds).orElse(0.0);
        int budget = settings().get(Schema.BUDGET);
        long allowed =
                budget == 0 ? Long.MAX_VALUE : budget * loop.metaGame().owners().count();
        Metrics last = stored().orElse(null);
        while (last == null || (last.iteration() < settings().get(Schema.ITERATIONS) && last.responses() < allowed)) {
            Psro.Step<P> step = loop.step(allowed - (last == null ? 0 : last.responses()));
            last = new Measurer<>(typed)
                    .measure(loop.metaGame(), step, last, () -> earlier + (System.nanoTime() - startedAt) / 1e9);
            writer.append(step.iteration(), last, typed.domain()::encode);
            listener.finished(last);
        }
        return last;
    }

    @Override
    public void close() {
        writer.close();
    }
}
