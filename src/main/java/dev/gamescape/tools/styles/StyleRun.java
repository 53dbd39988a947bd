package dev.gamescape.tools.styles;

import dev.gamescape.base.BadInputException;
import dev.gamescape.env.builtin.LoadedGame;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.oracle.styles.Arena;
import dev.gamescape.oracle.styles.StyleObjective;
import dev.gamescape.oracle.styles.StyleSettings;
import dev.gamescape.oracle.styles.StyleTrainer;
import dev.gamescape.oracle.styles.Wish;
import dev.gamescape.oracle.styles.Wishes;
import dev.gamescape.run.evaluate.TrainedRun;
import dev.gamescape.run.family.NeuralFamily;
import dev.gamescape.run.family.Resources;
import dev.gamescape.run.family.RunComponents;
import dev.gamescape.run.settings.Assignment;
import dev.gamescape.run.settings.BalanceSchema;
import dev.gamescape.run.settings.Budget;
import dev.gamescape.run.settings.LeagueSchema;
import dev.gamescape.run.settings.OracleKind;
import dev.gamescape.run.settings.OracleSchema;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.settings.Settings;
import dev.gamescape.run.store.Metrics;
import dev.gamescape.run.store.RunWriter;
import dev.gamescape.run.store.StoredRun;
import dev.gamescape.run.train.Training;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A run whose members are styles. While they train, its folder is that of a run with no iteration yet, beside a
 * {@link StyleCheckpoint}. They then become its iteration 0, with equal weights.
 */
public final class StyleRun {
    private static final int MAX_TABLE_ENTRIES = 50_000;

    /** Hears how the work goes. */
    public interface Listener extends Training.Listener {
        /** Training begins. A later command needs these flags to open the run's game. */
        default void began(String summary, List<String> gameFlags) {}

        /** A round has ended, with a share of the budget spent and a share of the episodes recognised. */
        default void trained(int round, double progress, double recognised) {}
    }

    /** The styles, and the run's row of metrics. */
    public record Result(StyleReport report, Metrics metrics) {}

    /** What a user asks for. {@code device} is stored as the new run's. */
    public record Request(
            int count,
            double margin,
            StyleObjective objective,
            long seed,
            Budget budget,
            String device,
            List<Wish.Request> wishes) {}

    private StyleRun() {}

    /** Trains styles from a run's mixture, and stores them as a new run. */
    public static Result train(
            Path source, Path out, Request request, Backend backend, Resources resources, Listener listener) {
        long startedAt = System.nanoTime();
        RunWriter.requireVacant(out);
        StoredRun stored = StoredRun.open(source);
        if (stored.settings().get(OracleSchema.KIND) != OracleKind.PPO) {
            throw new BadInputException(source
                    + ": styles are networks, and this run's oracle trains none; train it with --set oracle.kind=ppo");
        }
        TrainedRun<?> run = TrainedRun.of(stored, backend, resources);
        requireTable(request.count, run.game().players());
        Settings settings = settings(stored, request);
        Arena arena = new Arena(
                run.episodes(),
                run.policies("mixture").seats(),
                settings.get(RunSchema.SHARED),
                backend,
                resources.workers());
        StyleSettings own = new StyleSettings(
                request.count,
                request.margin,
                request.objective,
                request.seed,
                settings.get(OracleSchema.GAMMA),
                settings.get(OracleSchema.SEGMENT_STEPS),
                run.game().isSlow(),
                List.of());
        StyleTrainer.State initial = StyleTrainer.State.initial(arena, own);
        own = own.with(Wishes.resolve(arena, request.wishes, initial.scales(), request.seed));
        StyleCheckpoint first = new StyleCheckpoint(
                new StyleCheckpoint.Header(own, request.budget, (System.nanoTime() - startedAt) / 1e9, initial),
                arena.mixtures().subList(0, arena.populations()),
                List.of());
        NeuralFamily family = new NeuralFamily(settings, run.game(), backend, resources.workers(), null);
        StyleTraining training = new StyleTraining(out, settings, family, arena, first, listener);
        StyleTraining.Installed installed;
        try (RunWriter writer = RunWriter.create(out, settings, run.game(), null)) {
            first.write(out);
            writer.begin(settings);
            announce(first, run.game(), backend, resources, listener);
            installed = training.trainAndInstall(writer);
        }
        return training.completed(installed, resources);
    }

    /** The styles' budget is in their checkpoint, and they meet none of the user's own policies. */
    private static Settings settings(StoredRun source, Request request) {
        return source.settings()
                .with(Assignment.of(RunSchema.ITERATIONS, 0, "styles"))
                .with(Assignment.of(RunSchema.STEPS, 0L, "styles"))
                .with(Assignment.of(RunSchema.TIME, 0.0, "styles"))
                .with(Assignment.of(LeagueSchema.OPPONENTS, List.of(), "styles"))
                .with(Assignment.of(LeagueSchema.OPPONENT_WEIGHTS, List.of(), "styles"))
                .with(Assignment.of(LeagueSchema.MONITORS, List.of(), "styles"))
                .with(Assignment.of(LeagueSchema.IMITATE, "", "styles"))
                .with(Assignment.of(BalanceSchema.WITHOUT, List.of(), "styles"))
                .with(Assignment.of(RunSchema.SEED, request.seed, "--seed"))
                .with(Assignment.of(RunSchema.DEVICE, request.device, "--device"));
    }

    private static void requireTable(int count, int players) {
        if (Math.pow(count, players) > MAX_TABLE_ENTRIES) {
            throw new BadInputException("--count " + count + " gives " + players
                    + " players a payoff table of more than " + MAX_TABLE_ENTRIES + " entries; ask for at most "
                    + (int) Math.pow(MAX_TABLE_ENTRIES, 1.0 / players));
        }
    }

    /** Whether the folder's styles are unfinished, or are still all that its run holds. */
    public static boolean isIn(Path folder) {
        return Files.exists(folder.resolve(StyleCheckpoint.FILE)) && !StoredRun.hasIteration(folder, 1);
    }

    /** Goes on from the last checkpoint. A limited {@code budget} is a new total, and can extend finished styles. */
    public static Result resume(
            Path folder, Budget budget, @Nullable Assignment device, Resources resources, Listener listener) {
        StyleTraining training;
        StyleTraining.Installed installed;
        try (RunWriter writer = RunWriter.reopen(folder, listener::notice)) {
            StoredRun stored = writer.found();
            Settings settings = stored.settings();
            Backend backend = RunComponents.backendFor(device == null ? settings : settings.with(device), resources);
            LoadedGame game = stored.game(resources.games());
            NeuralFamily family = new NeuralFamily(settings, game, backend, resources.workers(), null);
            StyleCheckpoint found = StyleCheckpoint.read(folder, family.codec()::decode);
            StyleCheckpoint start = budget.isLimited() ? found.withBudget(budget) : found;
            boolean shared = settings.get(RunSchema.SHARED);
            Arena arena = new Arena(
                    game.episodes(resources.workers()).orElseThrow(),
                    shared ? Collections.nCopies(2, start.mixtures().get(0)) : start.mixtures(),
                    shared,
                    backend,
                    resources.workers());
            announce(start, game, backend, resources, listener);
            training = new StyleTraining(folder, settings, family, arena, start, listener);
            Optional<Result> finished = training.finished(stored);
            if (finished.isPresent()) {
                listener.notice("Their budget is spent; a larger --time or --steps trains them further.");
                return finished.get();
            }
            installed = training.trainAndInstall(writer);
        }
        return training.completed(installed, resources);
    }

    private static void announce(
            StyleCheckpoint start, LoadedGame game, Backend backend, Resources resources, Listener listener) {
        int rounds = start.header().trainer().counts().rounds();
        String subject = start.header().settings().count() + " styles of " + game.name();
        listener.began(
                (rounds == 0 ? "Training " + subject : "Resuming " + subject + " after round " + rounds) + " on "
                        + backend.description(),
                resources.games().permissions().flagsFor(game));
    }
}
