package dev.gamescape.cli;

import dev.gamescape.base.Shell;
import dev.gamescape.base.Text;
import dev.gamescape.env.builtin.GameSpecs;
import dev.gamescape.env.loading.GameLoader;
import dev.gamescape.run.family.Resources;
import dev.gamescape.run.settings.BalanceSchema;
import dev.gamescape.run.settings.OracleKind;
import dev.gamescape.run.settings.OracleSchema;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.settings.Settings;
import dev.gamescape.run.store.Column;
import dev.gamescape.run.store.Metrics;
import dev.gamescape.run.store.StoredEvaluation;
import dev.gamescape.run.store.StoredRun;
import dev.gamescape.run.train.PatchEffect;
import dev.gamescape.run.train.Training;
import dev.gamescape.tables.Reading;
import dev.gamescape.tables.TableHints;
import dev.gamescape.tools.balance.BalanceRun;
import dev.gamescape.tools.report.PlayChange;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs a training, and prints its progress and result, for {@code train} and {@code resume}. */
final class TrainingView {
    private TrainingView() {}

    static void run(
            Path folder, TrainingFlags where, GameLoader games, Output output, Function<Resources, Training> opener) {
        try (Resources resources = where.start(games);
                Training training = opener.apply(resources)) {
            Supervisor.began(folder);
            List<String> flags = Stream.concat(
                            training.resumeFlags().stream(),
                            where.spark == null ? Stream.empty() : Stream.of("--spark", where.spark))
                    .toList();
            Runnable hint =
                    () -> output.err().println("Interrupted. Resume with: " + Shell.command("resume", folder, flags));
            Settings settings = training.settings();
            List<String> remarks = training.remarks();
            Optional<Reading> reading = introduce(training, output);
            if (BalanceSchema.isBalanceRun(settings)) {
                new BalanceView(Interruption.during(resources.workers(), hint, () -> {
                            try (Progress progress = progress(settings, output)) {
                                return new BalanceRun(training, folder, resources).run(progress);
                            }
                        }))
                        .print(folder, training.gameFlags(), output);
                return;
            }
            Metrics last = Interruption.during(resources.workers(), hint, () -> {
                try (Progress progress = progress(settings, output)) {
                    return training.run(progress);
                }
            });
            training.remarks().stream().filter(line -> !remarks.contains(line)).forEach(output.err()::println);
            spent(settings, last).ifPresent(output.err()::println);
            StoredRun stored = StoredRun.open(folder);
            Optional<StoredEvaluation> found = StoredEvaluation.of(stored);
            Map<String, Object> fields = fields(stored, training, last, found);
            reading.ifPresent(read -> fields.put("reading", read));
            List<String> lines = new ArrayList<>(lines(folder, training, last, found));
            PlayChange.of(stored, training.game(), resources)
                    .map(PlayChange::finding)
                    .ifPresent(change -> {
                        fields.put("play_change", change);
                        lines.add(Format.line("The patch", change.line()));
                    });
            output.result(fields, lines);
            found.map(measured -> ExploiterVerdict.of(
                            measured,
                            last.seconds(),
                            Shell.command("evaluate", folder, training.gameFlags()),
                            Shell.command("resume", folder, flags)))
                    .ifPresent(output.err()::println);
        }
    }

    /** Says what is about to be trained. Returns how the game's file was read, if it has one. */
    private static Optional<Reading> introduce(Training training, Output output) {
        Settings settings = training.settings();
        String subject = settings.get(RunSchema.GAME) + " with " + settings.get(RunSchema.METHOD);
        output.err()
                .println(training.stored()
                                .map(last -> "Resuming " + subject + " after iteration " + last.iteration())
                                .orElse("Training " + subject)
                        + " on " + training.place());
        settings.recipeChoice().ifPresent(choice -> output.err().println("Recipe: " + Text.printable(choice)));
        training.remarks().forEach(output.err()::println);
        training.summary().forEach(output.err()::println);
        Reading reading = reading(training);
        boolean fromFile = training.game().file().isPresent()
                && !GameSpecs.isPython(training.game().name());
        (fromFile ? ReadingLines.of(reading) : ReadingLines.noEffect(reading)).forEach(output.err()::println);
        return fromFile ? Optional.of(reading) : Optional.empty();
    }

    /** Why the run ended before its last iteration, if it did. */
    private static Optional<String> spent(Settings settings, Metrics last) {
        String reason = settings.limits().isLimited()
                ? "The run has used up its budget. To go on, give resume a larger total with --steps or --time."
                : "The run has used up its budget of " + settings.get(RunSchema.BUDGET)
                        + " responses. To go on, give resume a larger --budget.";
        return last.iteration() < settings.get(RunSchema.ITERATIONS) ? Optional.of(reason) : Optional.empty();
    }

    /** A stored run has settings that its user never gave, so only a new one hears of those without effect. */
    private static Reading reading(Training training) {
        return training.game()
                .reading(
                        training.stored().isPresent()
                                ? TableHints.NONE
                                : training.settings().hints());
    }

    private static Map<String, Object> fields(
            StoredRun stored, Training training, Metrics last, Optional<StoredEvaluation> found) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("out", stored.folder().toString());
        fields.put("game", training.settings().get(RunSchema.GAME));
        fields.put("method", training.settings().method().toString());
        fields.put("seed", training.settings().get(RunSchema.SEED));
        fields.put("device", training.device());
        fields.put("exact", last.nashConv() != null);
        fields.putAll(last.columns());
        fields.put("nash_conv_at_least", null);
        found.map(ExploiterVerdict::fields).ifPresent(fields::putAll);
        fields.put("phase_seconds", training.timeUse());
        List<PatchEffect> effects = PatchEffect.of(stored);
        if (!effects.isEmpty()) {
            fields.put("patch_effects", effects);
        }
        return fields;
    }

    private static List<String> exploitability(
            Path folder, Training training, Metrics last, Optional<StoredEvaluation> found) {
        if (last.nashConv() != null && last.value() != null) {
            return List.of(
                    Format.line("NashConv", Format.number(last.nashConv()) + " (exact)"),
                    Format.line("Value", Format.number(last.value()) + " for the first player"));
        }
        return List.of(Format.line(
                "NashConv",
                found.map(own -> ExploiterVerdict.nashConv(own.nashConv(), own.atLeast(), own.standardError()))
                        .orElse("not measured. To measure it: "
                                + Shell.command("evaluate", folder, training.gameFlags()))));
    }

    private static List<String> lines(Path folder, Training training, Metrics last, Optional<StoredEvaluation> found) {
        List<String> lines = new ArrayList<>(exploitability(folder, training, last, found));
        lines.add(Format.line(
                "Policies",
                String.format(
                        Locale.ROOT,
                        "%d %s, expected cardinality %.1f",
                        last.population0(),
                        training.players() == 2
                                ? "and " + last.population1()
                                : "for the first of " + training.players() + " players",
                        last.cardinality())));
        if (last.payoffEpisodes() > 0) {
            lines.add(Format.line(
                    "Episodes",
                    Format.count((double) last.trainingEpisodes()) + " for training, "
                            + Format.count((double) last.payoffEpisodes()) + " for payoffs"));
        }
        Number trainingSteps = last.get(Column.TRAINING_STEPS);
        Number payoffSteps = last.get(Column.PAYOFF_STEPS);
        if (last.payoffEpisodes() > 0 && trainingSteps != null && payoffSteps != null) {
            lines.add(Format.line(
                    "Steps",
                    Format.count(trainingSteps.doubleValue()) + " for training, "
                            + Format.count(payoffSteps.doubleValue()) + " for payoffs"
                            + found.map(own -> ", " + Format.count((double) own.steps()) + " for measuring NashConv")
                                    .orElse("")));
        }
        lines.add(Format.line(
                "Time",
                Format.duration(last.seconds()) + " for " + last.iteration() + " iterations"
                        + found.map(own -> ", " + Format.duration(own.seconds()) + " for measuring NashConv")
                                .orElse("")));
        Map<String, Double> phases = training.timeUse();
        double total = phases.values().stream().mapToDouble(seconds -> seconds).sum();
        if (last.trainingEpisodes() > 0 && total > 0) {
            lines.add(Format.line(
                    "Spent on",
                    phases.entrySet().stream()
                            .map(phase -> phase.getKey() + " " + Math.round(100 * phase.getValue() / total) + "%")
                            .collect(Collectors.joining(", "))));
        }
        lines.add(Format.line("Saved in", folder.toString()));
        return lines;
    }

    /** Only PPO stretches its iterations to fill a budget, and one of steps may end the run sooner. */
    private static Progress progress(Settings settings, Output output) {
        boolean fillsTime = settings.get(OracleSchema.KIND) == OracleKind.PPO && settings.get(RunSchema.STEPS) == 0;
        double planned = fillsTime ? settings.get(RunSchema.TIME) : 0;
        return new Progress(output.err(), Progress.onTerminal(), settings.get(RunSchema.ITERATIONS), planned);
    }
}
