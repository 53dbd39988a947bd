package dev.gamescape.api;

import dev.gamescape.env.builtin.GameSpecs;
import dev.gamescape.env.loading.CodePermissions;
import dev.gamescape.env.loading.GameLoader;
import dev.gamescape.game.Game;
import dev.gamescape.run.family.Resources;
import dev.gamescape.run.settings.Assignment;
import dev.gamescape.run.settings.Resolver;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.store.Metrics;
import dev.gamescape.run.train.RunPlan;
import dev.gamescape.run.train.Training;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Trains and resumes runs, as the commands {@code train} and {@code resume} do. A trainer is immutable: each method
 * that changes something returns a new one.
 *
 * <p>Training throws {@link GamescapeException} if it cannot be done, and {@link CancellationException} if it is
 * cancelled.
 */
public final class Trainer {
    private static final String PLACE = "Trainer";

    private final List<Assignment> assignments;
    private final @Nullable Game game;
    private final int threads;
    private final CodePermissions permissions;
    private final Consumer<Progress> listener;
    private final Cancellation cancellation;

    /** A trainer with no game yet, and a thread for each core. */
    public Trainer() {
        this(
                List.of(),
                null,
                Runtime.getRuntime().availableProcessors(),
                CodePermissions.NONE,
                progress -> {},
                new Cancellation());
    }

    private Trainer(
            List<Assignment> assignments,
            @Nullable Game game,
            int threads,
            CodePermissions permissions,
            Consumer<Progress> listener,
            Cancellation cancellation) {
        this.assignments = assignments;
        this.game = game;
        this.threads = threads;
        this.permissions = permissions;
        this.listener = listener;
        this.cancellation = cancellation;
    }

    /** Names the game as {@code --game} does: {@code leduc}, {@code goofspiel(cards=6)} or a file's path. */
    public Trainer game(String specification) {
        return set(RunSchema.GAME.key(), specification);
    }

    /** Gives a game of one's own. Resuming its run needs it too. */
    public Trainer game(Game own) {
        return new Trainer(assignments, own, threads, permissions, listener, cancellation)
                .game(GameSpecs.JAVA + own.name());
    }

    /** Changes a setting, as {@code --set} does: {@code set("method", "psro")}, {@code set("iterations", 20)}. */
    public Trainer set(String setting, Object value) {
        List<Assignment> more = Stream.concat(
                        assignments.stream(), Stream.of(new Assignment(setting, value.toString(), PLACE)))
                .toList();
        return new Trainer(more, game, threads, permissions, listener, cancellation);
    }

    /** Sets the number of threads, which is at least 1. Results do not depend on it. */
    public Trainer threads(int count) {
        if (count < 1) {
            throw new IllegalArgumentException("threads must be at least 1, not " + count);
        }
        return new Trainer(assignments, game, count, permissions, listener, cancellation);
    }

    /** Names the interpreter for a game in Python, and so allows a stored run to start it. */
    public Trainer python(String interpreter) {
        return new Trainer(
                assignments,
                game,
                threads,
                new CodePermissions(interpreter, CodePermissions.PYTHON_TIMEOUT, List.of()),
                listener,
                cancellation);
    }

    /** Sets who hears of each stored iteration, on the thread that trains. What it throws ends the training. */
    public Trainer onProgress(Consumer<Progress> hearer) {
        return new Trainer(assignments, game, threads, permissions, hearer, cancellation);
    }

    /** Sets what can stop the training. */
    public Trainer cancelledBy(Cancellation switchOff) {
        return new Trainer(assignments, game, threads, permissions, listener, switchOff);
    }

    /** Trains a new run in a folder that holds none, and returns its last iteration. */
    public Progress train(Path folder) {
        return run(resources -> {
            List<Assignment> flags = assignments.stream()
                    .map(flag -> flag.qualified(resources.games()))
                    .toList();
            return Training.begin(
                    RunPlan.of(Resolver.resolve(List.of(), flags, resources.games()), resources.games()),
                    folder,
                    resources);
        });
    }

    /**
     * Goes on from a run's last whole checkpoint, and returns its last iteration. The run keeps its settings: of this
     * trainer's, only {@code iterations}, {@code budget} and {@code device} apply.
     */
    public Progress resume(Path folder) {
        List<Assignment> totals = assignments.stream()
                .filter(flag -> flag.sets(RunSchema.ITERATIONS) || flag.sets(RunSchema.BUDGET))
                .toList();
        Assignment device = assignments.stream()
                .filter(flag -> flag.sets(RunSchema.DEVICE))
                .reduce((earlier, later) -> later)
                .orElse(null);
        return run(resources -> Training.resume(folder, totals, device, resources, notice -> {}));
    }

    private Progress run(Function<Resources, Training> opener) {
        GameLoader games = new GameLoader(permissions);
        if (game != null) {
            games.add(game);
        }
        Resources resources = Resources.local(threads, games);
        cancellation.watch(resources.workers());
        return GamescapeException.around(() -> {
            try (resources;
                    Training training = opener.apply(resources)) {
                return new Progress(training.run(new Training.Listener() {
                    @Override
                    public void notice(String message) {}

                    @Override
                    public void finished(Metrics metrics) {
                        listener.accept(new Progress(metrics));
                    }
                }));
            } finally {
                cancellation.forget(resources.workers());
            }
        });
    }
}
