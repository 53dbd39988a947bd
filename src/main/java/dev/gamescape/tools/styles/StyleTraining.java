package dev.gamescape.tools.styles;

import dev.gamescape.game.Policy;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.oracle.styles.Arena;
import dev.gamescape.oracle.styles.StyleSettings;
import dev.gamescape.oracle.styles.StyleTrainer;
import dev.gamescape.psro.Entrant;
import dev.gamescape.psro.Growth;
import dev.gamescape.psro.Iteration;
import dev.gamescape.psro.MetaGame;
import dev.gamescape.rl.rollout.PayoffEstimate;
import dev.gamescape.run.family.NeuralFamily;
import dev.gamescape.run.family.Resources;
import dev.gamescape.run.settings.Assignment;
import dev.gamescape.run.settings.Budget;
import dev.gamescape.run.settings.MetaSchema;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.settings.Settings;
import dev.gamescape.run.store.Column;
import dev.gamescape.run.store.InitialPopulation;
import dev.gamescape.run.store.Metrics;
import dev.gamescape.run.store.RunWriter;
import dev.gamescape.run.store.StoredRun;
import dev.gamescape.run.train.Training;
import dev.gamescape.solver.Profile;
import dev.gamescape.solver.Vectors;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Styles in training, from a checkpoint to the end of their budget, and from there into their run's folder. */
final class StyleTraining {
    /** Without a budget. */
    private static final int DEFAULT_ROUNDS = 250;

    /** The share of the time that is for training, which leaves enough for the {@link StyleMeasures}. */
    private static final double TRAINING_TIME = 0.92;

    private final long startedAt = System.nanoTime();
    private final Path folder;
    private final Settings settings;
    private final NeuralFamily family;
    private final Arena arena;
    private final StyleCheckpoint start;
    private final StyleRun.Listener listener;

    /** Styles that are their run's initial population, and what they cost. */
    record Installed(StyleReport report, StyleTrainer.Counts counts, List<MetaGame.Entry> table, double seconds) {}

    StyleTraining(
            Path folder,
            Settings settings,
            NeuralFamily family,
            Arena arena,
            StyleCheckpoint start,
            StyleRun.Listener listener) {
        this.folder = folder;
        this.settings = settings;
        this.family = family;
        this.arena = arena;
        this.start = start;
        this.listener = listener;
    }

    /** The result, if nothing is left to do. The run's row gets its steps last of all, so they show that. */
    Optional<StyleRun.Result> finished(StoredRun stored) {
        StyleTrainer.Counts counts = start.header().trainer().counts();
        return stored.metrics().stream()
                .findFirst()
                .filter(row -> Long.valueOf(counts.steps()).equals(row.get(Column.TRAINING_STEPS)))
                .filter(row -> progress(counts, start.header().seconds()) == 1)
                .flatMap(row -> StyleReport.read(folder).map(report -> new StyleRun.Result(report, row)));
    }

    /** The share of the budget that is spent. Even the smallest has room for one round. */
    private double progress(StyleTrainer.Counts counts, double seconds) {
        Budget budget = start.header().budget();
        double share = budget.isLimited()
                ? budget.shareOf(counts.steps() * (1 + StyleMeasures.TABLE_STEPS), seconds / TRAINING_TIME)
                : (double) counts.rounds() / DEFAULT_ROUNDS;
        return counts.rounds() == 0 ? 0 : Math.min(1, share);
    }

    private double seconds() {
        return start.header().seconds() + (System.nanoTime() - startedAt) / 1e9;
    }

    /** Trains, measures, and puts the styles in the place of whatever the run held. */
    Installed trainAndInstall(RunWriter writer) {
        StyleSettings own = start.header().settings();
        try (Tensors tensors = arena.backend().open()) {
            StyleTrainer trainer =
                    new StyleTrainer(tensors, arena, own, start.header().trainer(), start.learners());
            double savedAt = seconds();
            for (double progress = progress(trainer.counts(), seconds()); progress < 1; ) {
                trainer.round(progress);
                progress = progress(trainer.counts(), seconds());
                if (progress == 1 || seconds() - savedAt >= settings.get(RunSchema.CHECKPOINT_SECONDS)) {
                    start.after(trainer, seconds()).write(folder);
                    savedAt = seconds();
                }
                listener.trained(trainer.counts().rounds(), progress, trainer.recognised());
            }
            StyleMeasures measures = new StyleMeasures(arena, trainer, own);
            StyleReport report = measures.report(start.header().budget());
            Growth<Policy> table = measures.table(report, family, settings.get(MetaSchema.EPISODES));
            writer.restartFrom(population(table));
            report.write(folder);
            return new Installed(report, trainer.counts(), table.entries(), seconds());
        }
    }

    private InitialPopulation population(Growth<Policy> table) {
        List<Entrant<byte[]>> files = table.members().stream()
                .map(member -> member.with(family.codec().encode(member.policy())))
                .toList();
        Profile even = Profile.of(
                Stream.generate(() -> Vectors.uniform(start.header().settings().count()))
                        .limit(arena.source().players())
                        .toArray(double[][]::new));
        return new InitialPopulation(
                new Iteration<>(new Growth<>(files, table.entries(), List.of()), List.of(), even, even), Metrics.EMPTY);
    }

    /**
     * Once the writer is closed, lets the ordinary training store and measure iteration 0, and adds what the styles
     * cost to its row.
     */
    StyleRun.Result completed(Installed styles, Resources resources) {
        Assignment device = Assignment.of(RunSchema.DEVICE, arena.backend().name(), "styles");
        Metrics measured;
        try (Training training = Training.resume(folder, List.of(), device, resources, listener)) {
            measured = training.run(listener);
        }
        List<PayoffEstimate> entries =
                styles.table.stream().map(MetaGame.Entry::estimate).toList();
        Metrics row = measured.with(Column.SECONDS, Math.round(styles.seconds * 1000) / 1000.0)
                .with(Column.TRAINING_EPISODES, styles.counts.episodes())
                .with(Column.TRAINING_STEPS, styles.counts.steps())
                .with(
                        Column.PAYOFF_EPISODES,
                        entries.stream().mapToLong(PayoffEstimate::count).sum())
                .with(
                        Column.PAYOFF_STEPS,
                        entries.stream().mapToLong(PayoffEstimate::steps).sum());
        try (RunWriter writer = RunWriter.reopen(folder, listener::notice)) {
            writer.begin(writer.found().settings());
            writer.amend(row);
        }
        return new StyleRun.Result(styles.report, row);
    }
}
