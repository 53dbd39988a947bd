package dev.gamescape.api;

import dev.gamescape.base.BadInputException;
import dev.gamescape.env.builtin.GameSpecs;
import dev.gamescape.env.loading.CodePermissions;
import dev.gamescape.env.loading.GameLoader;
import dev.gamescape.game.Environment;
import dev.gamescape.game.Game;
import dev.gamescape.run.family.Resources;
import dev.gamescape.run.settings.Assignment;
import dev.gamescape.run.settings.BalanceSchema;
import dev.gamescape.run.settings.Resolver;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.store.Metrics;
import dev.gamescape.run.store.RunConfig;
import dev.gamescape.run.train.RunPlan;
import dev.gamescape.run.train.Training;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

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
    private final Consumer<GameLoader> ownGame;
    private final int threads;
    private final CodePermissions permissions;
    private final Listeners listeners;
    private final Cancellation cancellation;

    private record Listeners(Consumer<Progress> progress, Consumer<String> notices) implements Training.Listener {
        @Override
        public void notice(String message) {
            notices.accept(message);
        }

        @Override
        public void finished(Metrics metrics) {
            progress.accept(new Progress(metrics));
        }
    }

    /** A trainer with no game yet, and a thread for each core. */
    public Trainer() {
        this(
                List.of(),
                games -> {},
                Runtime.getRuntime().availableProcessors(),
                CodePermissions.NONE,
                new Listeners(progress -> {}, notice -> {}),
                new Cancellation());
    }

    private Trainer(
            List<Assignment> assignments,
            Consumer<GameLoader> ownGame,
            int threads,
            CodePermissions permissions,
            Listeners listeners,
            Cancellation cancellation) {
        this.assignments = assignments;
        this.ownGame = ownGame;
        this.threads = threads;
        this.permissions = permissions;
        this.listeners = listeners;
        this.cancellation = cancellation;
    }

    /**
     * Names the game, as {@code --game} does.
     *
     * @param specification such as {@code leduc}, {@code goofspiel(cards=6)} or a file's path
     * @return a trainer for that game
     */
    public Trainer game(String specification) {
        return set(RunSchema.GAME.key(), specification);
    }

    /**
     * Sets a user-defined game. Resuming its run needs it too.
     *
     * @param own the rules
     * @return a trainer for that game
     */
    public Trainer game(Game own) {
        return new Trainer(assignments, games -> games.add(own), threads, permissions, listeners, cancellation)
                .game(GameSpecs.JAVA + own.name());
    }

    /**
     * Sets a user-defined environment. Resuming its run needs it too.
     *
     * @param own the simulator
     * @return a trainer for that environment
     */
    public Trainer game(Environment own) {
        return new Trainer(assignments, games -> games.add(own), threads, permissions, listeners, cancellation)
                .game(GameSpecs.JAVA + own.name());
    }

    /**
     * Changes a setting, as {@code --set} does: {@code set("method", "psro")}, {@code set("iterations", 20)}.
     *
     * @param setting its dotted key
     * @param value read from its {@code toString}, and checked when training starts
     * @return a trainer with that value
     */
    public Trainer set(String setting, Object value) {
        List<Assignment> more = Stream.concat(
                        assignments.stream(), Stream.of(new Assignment(setting, value.toString(), PLACE)))
                .toList();
        return new Trainer(more, ownGame, threads, permissions, listeners, cancellation);
    }

    /**
     * Sets the number of threads. Results do not depend on it.
     *
     * @param count at least 1
     * @return a trainer with that many threads
     * @throws IllegalArgumentException if the count is below 1
     */
    public Trainer threads(int count) {
        if (count < 1) {
            throw new IllegalArgumentException("threads must be at least 1, not " + count);
        }
        return new Trainer(assignments, ownGame, count, permissions, listeners, cancellation);
    }

    /**
     * Names the interpreter for a game in Python, and so allows a stored run to start it.
     *
     * @param interpreter a path, or a command such as {@code python3}
     * @return a trainer that may start it
     */
    public Trainer python(String interpreter) {
        return new Trainer(
                assignments,
                ownGame,
                threads,
                new CodePermissions(interpreter, CodePermissions.PYTHON_TIMEOUT, List.of()),
                listeners,
                cancellation);
    }

    /**
     * Sets the listener for each stored iteration.
     *
     * @param listener called on the training thread; what it throws ends the training
     * @return a trainer with this listener in place of the previous one
     */
    public Trainer onProgress(Consumer<Progress> listener) {
        return new Trainer(
                assignments, ownGame, threads, permissions, new Listeners(listener, listeners.notices()), cancellation);
    }

    /**
     * Sets the listener for the notices that the command line prints, such as that {@link #resume} rolled a damaged run
     * back to an earlier checkpoint. Without one they are dropped.
     *
     * @param listener called on the training thread with each message; what it throws ends the training
     * @return a trainer with this listener in place of the previous one
     */
    public Trainer onNotice(Consumer<String> listener) {
        return new Trainer(
                assignments,
                ownGame,
                threads,
                permissions,
                new Listeners(listeners.progress(), listener),
                cancellation);
    }

    /**
     * Sets what can stop the training.
     *
     * @param source what another thread can cancel
     * @return a trainer that stops when it is cancelled
     */
    public Trainer cancelledBy(Cancellation source) {
        return new Trainer(assignments, ownGame, threads, permissions, listeners, source);
    }

    /**
     * Trains a new run.
     *
     * @param folder where to store it; it must hold no run
     * @return its last iteration
     */
    public Progress train(Path folder) {
        return run(resources -> {
            assignments.forEach(flag -> RunConfig.allow(flag.text(), resources.games()));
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
     * Resumes a run from its last intact checkpoint. If that means rolling back a damaged run, the
     * {@linkplain #onNotice listener for notices} is told. The run keeps its settings: of this trainer's, only
     * {@code iterations}, {@code budget} and {@code device} apply.
     *
     * @param folder the run's folder
     * @return its last iteration
     */
    public Progress resume(Path folder) {
        List<Assignment> totals = assignments.stream()
                .filter(flag -> Stream.of(RunSchema.ITERATIONS, RunSchema.BUDGET, RunSchema.STEPS, RunSchema.TIME)
                        .anyMatch(flag::sets))
                .toList();
        Assignment device = assignments.stream()
                .filter(flag -> flag.sets(RunSchema.DEVICE))
                .reduce((earlier, later) -> later)
                .orElse(null);
        return run(resources -> Training.resume(folder, totals, device, resources, listeners));
    }

    private Progress run(Function<Resources, Training> opener) {
        GameLoader games = new GameLoader(permissions).onNotice(listeners::notice);
        ownGame.accept(games);
        Resources resources = Resources.local(threads, games);
        cancellation.watch(resources.workers());
        return GamescapeException.around(() -> {
            try (resources;
                    Training training = opener.apply(resources)) {
                if (BalanceSchema.isBalanceRun(training.settings())) {
                    throw new BadInputException("a Trainer cannot force options; use the commands balance and resume");
                }
                training.remarks().forEach(listeners::notice);
                return new Progress(training.run(listeners));
            } finally {
                cancellation.forget(resources.workers());
            }
        });
    }
}
