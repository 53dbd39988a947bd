package dev.gamescape.run.train;

import dev.gamescape.base.TimeUse;
import dev.gamescape.base.WorkFailedException;
import dev.gamescape.psro.Beginning;
import dev.gamescape.psro.Entrant;
import dev.gamescape.psro.Iteration;
import dev.gamescape.psro.Psro;
import dev.gamescape.psro.Role;
import dev.gamescape.run.family.NeuralFamily;
import dev.gamescape.run.family.RunComponents;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.store.Metrics;
import dev.gamescape.run.store.RunWriter;
import dev.gamescape.run.store.UpdatesFile;
import dev.gamescape.solver.Profile;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Trains, measures and stores one iteration after another, until the run's iterations or its budget are used up. */
final class TrainingLoop<P> {
    /** However small its budget, iterations 0 and 1 each get so long, since the engine has to start. */
    private static final double MIN_SECONDS_TO_BEGIN = 8;

    private static final double MAX_OVERRUN = 1.05;

    private final RunComponents<P> components;
    private final Psro<P> psro;
    private final RunWriter writer;
    private final Participants participants;
    private final ScheduledEvaluation<P> evaluation;
    private final long startedAt;
    private final Pace pace;
    private final long maxResponses;
    private final List<Metrics> rows;
    private final double earlierSeconds;

    /** {@code psro} has taken up the stored iterations, and this process began its work at {@code startedAt}. */
    TrainingLoop(
            RunComponents<P> components,
            Psro<P> psro,
            RunWriter writer,
            Participants participants,
            ScheduledEvaluation<P> evaluation,
            Pace pace,
            long startedAt) {
        this.components = components;
        this.psro = psro;
        this.writer = writer;
        this.participants = participants;
        this.evaluation = evaluation;
        this.startedAt = startedAt;
        this.pace = pace;
        int budget = components.settings().get(RunSchema.BUDGET);
        maxResponses =
                budget == 0 ? Long.MAX_VALUE : budget * psro.metaGame().owners().count();
        rows = new ArrayList<>(writer.found().metrics());
        earlierSeconds = rows.isEmpty() ? 0 : last().seconds();
    }

    /** Returns the last row. */
    Metrics run(Training.Listener listener) {
        if (rows.isEmpty()) {
            listener.finished(
                    finish(inTime(() -> begin(listener), "the initial policies had played their first episodes"), 0));
        } else {
            List<Iteration<Integer>> outline = writer.found().outline();
            rows.set(
                    rows.size() - 1,
                    completed(last(), outline.get(outline.size() - 1).mixture()));
        }
        while (!isFinal(last())) {
            double length = pace.next(rows);
            Supplier<Psro.Step<P>> step =
                    () -> psro.step(maxResponses - last().responses(), length, pace.settlingEpisodes(last()));
            boolean first = last().iteration() == 0 && components.family() instanceof NeuralFamily;
            listener.finished(finish(first ? inTime(step, "the first batches were over") : step.get(), length));
        }
        return last();
    }

    /** Iterations 0 and 1 are as short as they can be, and little is lost by giving one up. */
    private Psro.Step<P> inTime(Supplier<Psro.Step<P>> iteration, String unfinished) {
        double budget = components.settings().limits().seconds();
        if (budget == 0) {
            return iteration.get();
        }
        long millis = (long) (1000 * Math.max(MAX_OVERRUN * budget - seconds(), MIN_SECONDS_TO_BEGIN));
        CompletableFuture<Boolean> late =
                new CompletableFuture<Boolean>().completeOnTimeout(true, millis, TimeUnit.MILLISECONDS);
        CompletableFuture<Void> cancelling = late.thenAccept(isLate -> {
            if (isLate) {
                components.workers().cancel();
            }
        });
        try {
            return iteration.get();
        } catch (CancellationException stopped) {
            if (late.getNow(false)) {
                throw new WorkFailedException(
                        "nothing was trained: the time was up before " + unfinished + "; try --time "
                                + Math.round(Math.ceil(4 * seconds())) + "s or more, or "
                                + (rows.isEmpty() ? "make the game's episodes shorter" : "lower oracle.episodes"),
                        stopped);
            }
            throw stopped;
        } finally {
            late.complete(false);
            cancelling.join();
        }
    }

    private Psro.Step<P> begin(Training.Listener listener) {
        Beginning<P> beginning = participants.beginning(components, pace.imitation(), listener::evaluating);
        return writer.found()
                .initialPopulation(components.family().codec()::decode)
                .map(inherited -> writer.found().inheritsStaleTable()
                        ? psro.inheritMembers(inherited, beyond(inherited, beginning.opponents()))
                        : psro.inherit(inherited, beyond(inherited, beginning.opponents())))
                .orElseGet(() -> psro.begin(beginning, pace.next(List.of())));
    }

    /** The opponents after those that the inherited populations hold already. */
    private static <P> List<Entrant<P>> beyond(Iteration<P> inherited, List<Entrant<P>> opponents) {
        return opponents.stream()
                .map(Entrant::player)
                .distinct()
                .flatMap(player -> opponents.stream()
                        .filter(opponent -> opponent.player() == player)
                        .skip(inherited.growth().members().stream()
                                .filter(member -> member.player() == player && member.role() == Role.OPPONENT)
                                .count()))
                .toList();
    }

    private Metrics finish(Psro.Step<P> step, double length) {
        TimeUse time = components.workers().timeUse();
        Metrics row = time.timed(TimeUse.Phase.MEASURING, () -> measure(step, length));
        time.time(TimeUse.Phase.SAVING, () -> save(step, row));
        rows.add(time.timed(
                TimeUse.Phase.MEASURING, () -> completed(row, step.iteration().mixture())));
        return last();
    }

    private Metrics measure(Psro.Step<P> step, double length) {
        List<Double> scores = participants
                .monitors()
                .scores(
                        components,
                        psro.metaGame().mixtures(step.iteration().mixture()),
                        length,
                        pace.monitorEpisodes());
        return new IterationMetrics<>(components)
                .measure(psro.metaGame(), step, rows.isEmpty() ? null : last(), this::seconds)
                .withMonitors(scores);
    }

    private void save(Psro.Step<P> step, Metrics row) {
        UpdatesFile.write(
                writer.found().folder(),
                row.iteration(),
                step.responses().stream()
                        .flatMap(response -> response.logs().stream())
                        .toList());
        writer.append(step.iteration(), row, components.family().codec()::encode);
    }

    private Metrics completed(Metrics row, Profile mixture) {
        return evaluation.completed(row, psro.metaGame().mixtures(mixture), isFinal(row));
    }

    private boolean isFinal(Metrics row) {
        return row.iteration() >= components.settings().get(RunSchema.ITERATIONS)
                || row.responses() >= maxResponses
                || pace.isSpent(row, psro.metaGame());
    }

    private double seconds() {
        return earlierSeconds + (System.nanoTime() - startedAt - evaluation.nanosSpent()) / 1e9;
    }

    private Metrics last() {
        return rows.get(rows.size() - 1);
    }
}
