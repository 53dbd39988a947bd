package dev.gamescape.run;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Workers;
import dev.gamescape.diversity.Diversity;
import dev.gamescape.engine.Backend;
import dev.gamescape.engine.DeviceRequest;
import dev.gamescape.exact.Judgement;
import dev.gamescape.oracle.Diagnostics;
import dev.gamescape.oracle.Response;
import dev.gamescape.policy.NeuralPolicy;
import dev.gamescape.policy.Safetensors;
import dev.gamescape.psro.Iteration;
import dev.gamescape.psro.MetaGame;
import dev.gamescape.psro.Psro;
import dev.gamescape.settings.Assignment;
import dev.gamescape.settings.Schema;
import dev.gamescape.settings.Settings;
import dev.gamescape.solver.Matrix;
import dev.gamescape.store.Metrics;
import dev.gamescape.store.RunWriter;
import dev.gamescape.store.StoredRun;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A run in training, from its last checkpoint to its last iteration. It holds the folder's lock until it is closed. */
public final class Training implements AutoCloseable {
    private final long startedAt;
    private final Settings settings;
    private final Backend backend;
    private final Workbench bench;
    private final RunWriter writer;
    private final @Nullable Metrics stored;

    /** Hears how a run goes. */
    public interface Listener {
        /** Something that the user should know. */
        void notice(String message);

        /** An iteration has been stored. */
        void finished(Metrics metrics);
    }

    private Training(long startedAt, Settings settings, Backend backend, Workbench bench, RunWriter writer) {
        this.startedAt = startedAt;
        this.settings = settings;
        this.backend = backend;
        this.bench = bench;
        this.writer = writer;
        List<Metrics> rows = writer.found().metrics();
        stored = rows.isEmpty() ? null : rows.get(rows.size() - 1);
    }

    /** A new run. Nothing is written unless the folder, the device and the settings are all in order. */
    public static Training begin(Settings settings, Path folder, Workers workers) {
        long startedAt = System.nanoTime();
        RunWriter.requireVacant(folder);
        Backend backend = Backend.choose(DeviceRequest.parse(settings.get(Schema.DEVICE)));
        Workbench bench = new Workbench(settings, backend, workers);
        return new Training(startedAt, settings, backend, bench, RunWriter.create(folder, settings));
    }

    /**
     * A stored run.
     *
     * @param total a new number of iterations in all, if any
     * @param device a device for this time only, if any
     */
    public static Training resume(
            Path folder, @Nullable Assignment total, @Nullable Assignment device, Workers workers) {
        long startedAt = System.nanoTime();
        StoredRun run = StoredRun.open(folder);
        Settings settings = total == null ? run.settings() : run.settings().with(total);
        int finished = run.metrics().size() - 1;
        if (settings.get(Schema.ITERATIONS) < finished) {
            throw new BadInputException("--iterations sets the new total, and " + folder + " already has " + finished);
        }
        String deviceName = (device == null ? settings : settings.with(device)).get(Schema.DEVICE);
        Backend backend = Backend.choose(DeviceRequest.parse(deviceName));
        Workbench bench = new Workbench(settings, backend, workers);
        return new Training(startedAt, settings, backend, bench, RunWriter.reopen(folder));
    }

    public Settings settings() {
        return settings;
    }

    public Backend backend() {
        return backend;
    }

    /** The last row that was stored before this training began. */
    public Optional<Metrics> stored() {
        return Optional.ofNullable(stored);
    }

    /** Trains and stores the iterations that are left, and returns the last row. */
    public Metrics run(Listener listener) {
        Psro<NeuralPolicy> loop = bench.loop(writer.found().iterations(bench::decode));
        writer.begin(settings)
                .ifPresent(copy -> listener.notice("config.yaml was edited, but a run keeps its settings. "
                        + "The edited file is now " + copy + ", for a new run."));
        Metrics last = stored;
        while (last == null || last.iteration() < settings.get(Schema.ITERATIONS)) {
            Psro.Step<NeuralPolicy> step = loop.step();
            last = measure(loop.metaGame(), step, last);
            writer.append(step.iteration(), last, Safetensors::encode);
            listener.finished(last);
        }
        return last;
    }

    private Metrics measure(MetaGame<NeuralPolicy> metaGame, Psro.Step<NeuralPolicy> step, @Nullable Metrics last) {
        Iteration<NeuralPolicy> iteration = step.iteration();
        Optional<Judgement> judgement =
                bench.judge(metaGame.mixture(0, iteration.mixture()), metaGame.mixture(1, iteration.mixture()));
        Optional<Diagnostics> diagnostics = step.responses().isEmpty()
                ? Optional.empty()
                : Optional.of(Diagnostics.mean(
                        step.responses().stream().map(Response::diagnostics).toList()));
        long trained = step.responses().stream().mapToLong(Response::episodes).sum();
        double seconds = (stored == null ? 0 : stored.seconds()) + (System.nanoTime() - startedAt) / 1e9;
        Matrix payoffs = metaGame.payoffs(0);
        return new Metrics(
                last == null ? 0 : last.iteration() + 1,
                Math.round(seconds * 1000) / 1000.0,
                (last == null ? 0 : last.trainingEpisodes()) + trained,
                (last == null ? 0 : last.payoffEpisodes()) + iteration.growth().episodes(),
                judgement.map(Judgement::nashConv).orElse(null),
                judgement.map(exact -> exact.values()[0]).orElse(null),
                Diversity.expectedCardinality(payoffs),
                Diversity.effectiveDiversity(payoffs, iteration.metaStrategy()),
                payoffs.rows(),
                payoffs.columns(),
                diagnostics.map(Diagnostics::entropy).orElse(null),
                diagnostics.map(Diagnostics::kl).orElse(null),
                diagnostics.map(Diagnostics::clipShare).orElse(null),
                diagnostics.map(Diagnostics::explainedVariance).orElse(null));
    }

    @Override
    public void close() {
        writer.close();
    }
}
