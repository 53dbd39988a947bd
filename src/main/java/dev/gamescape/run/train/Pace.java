package dev.gamescape.run.train;

import dev.gamescape.base.BadInputException;
import dev.gamescape.run.settings.Assignment;
import dev.gamescape.run.settings.Budget;
import dev.gamescape.run.settings.OracleKind;
import dev.gamescape.run.settings.OracleSchema;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.settings.Settings;
import dev.gamescape.run.store.Column;
import dev.gamescape.run.store.Metrics;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Spreads a budget of steps or of time over a run's iterations, by making each longer or shorter. It reads the stored
 * rows alone, so a resumed iteration has the length that it began with.
 */
final class Pace {
    /** The batches of the first iteration, whose cost nothing has shown yet. */
    private static final double FIRST_UPDATES = 6;

    /** Fewer under a budget of time, which a slow simulator's first batches could use up. */
    private static final double FIRST_TIMED_UPDATES = 2;

    /** The iterations by which the cost is judged. */
    private static final int RECENT = 3;

    /** A run ends once it has used this share of its budget. */
    private static final double SPENT = 0.99;

    /** Of what is left. The table grows, so an iteration costs a little more than those before it suggest. */
    private static final double LAST_ITERATION_AIM = 0.9;

    private final Settings settings;
    private final Budget budget;
    private final int players;

    Pace(Settings settings, int players) {
        this.settings = settings;
        this.players = players;
        budget = settings.limits();
    }

    boolean isSpent(Metrics row) {
        return share(row) >= SPENT;
    }

    /** The length of the iteration after these rows, as a multiple of {@code oracle.updates}. */
    double next(List<Metrics> rows) {
        if (!budget.isLimited() || settings.get(OracleSchema.KIND) != OracleKind.PPO) {
            return 1;
        }
        if (rows.size() < 2) {
            double first = budget.seconds() > 0 ? FIRST_TIMED_UPDATES : FIRST_UPDATES;
            return Math.min(1, first / settings.get(OracleSchema.UPDATES));
        }
        Metrics last = rows.get(rows.size() - 1);
        Metrics earlier = rows.get(Math.max(0, last.iteration() - RECENT));
        int left = settings.get(RunSchema.ITERATIONS) - last.iteration();
        double aim = (1 - share(last)) * (left == 1 ? LAST_ITERATION_AIM : 1.0 / left);
        return lengthBetween(earlier, last) * aim / Math.max(Double.MIN_NORMAL, share(last) - share(earlier));
    }

    /** A league's learners share an iteration's length, and separate responses have it each. */
    private double lengthBetween(Metrics from, Metrics to) {
        double episodes = (double) to.trainingEpisodes() - from.trainingEpisodes();
        double populations = settings.get(RunSchema.SHARED) ? 1 : players;
        double responses = settings.selfPlay() > 0
                ? 1
                : (to.responses() - from.responses()) / populations / (to.iteration() - from.iteration());
        return episodes / settings.trainingEpisodesPerIteration(players) / responses;
    }

    private double share(Metrics row) {
        return budget.shareOf(steps(row), row.seconds());
    }

    private static double steps(Metrics row) {
        return Stream.of(Column.TRAINING_STEPS, Column.PAYOFF_STEPS)
                .map(row::get)
                .filter(Objects::nonNull)
                .mapToDouble(Number::doubleValue)
                .sum();
    }

    /**
     * A stored run's settings with new totals. A larger budget brings more iterations unless their number is given, and
     * a schedule that spans the run is stretched over them, so that the learner goes on learning.
     */
    static Settings extended(Settings stored, List<Assignment> totals, List<Metrics> rows) {
        boolean budgeted = totals.stream().anyMatch(total -> total.sets(RunSchema.STEPS) || total.sets(RunSchema.TIME));
        Settings settings = budgeted
                ? stored.with(Assignment.of(RunSchema.STEPS, 0, "resume"))
                        .with(Assignment.of(RunSchema.TIME, 0, "resume"))
                : stored;
        for (Assignment total : totals) {
            settings = settings.with(total);
        }
        if (!budgeted
                || rows.size() < 2
                || settings.limits().equals(stored.limits())
                || totals.stream().anyMatch(total -> total.sets(RunSchema.ITERATIONS))) {
            return settings;
        }
        return stretched(settings, rows.get(rows.size() - 1));
    }

    private static Settings stretched(Settings settings, Metrics last) {
        if (settings.limits().steps() > 0 && last.get(Column.TRAINING_STEPS) == null) {
            throw new BadInputException(
                    "--steps: this run began before steps were counted; give --time or --iterations");
        }
        double used = settings.limits().shareOf(steps(last), last.seconds());
        int planned = settings.get(RunSchema.ITERATIONS);
        if (used == 0 || used >= SPENT) {
            return settings;
        }
        int iterations = (int) Math.min(
                RunSchema.MAX_ITERATIONS,
                Math.max(planned, Math.max(last.iteration() + RECENT, Math.round(last.iteration() / Math.sqrt(used)))));
        Settings longer = settings.with(Assignment.of(RunSchema.ITERATIONS, iterations, "resume"));
        return settings.learnerSpansRun() && iterations > planned
                ? longer.with(Assignment.of(
                        OracleSchema.ENTROPY_DECAY_ITERATIONS,
                        Math.max(iterations, settings.get(OracleSchema.ENTROPY_DECAY_ITERATIONS)),
                        "resume"))
                : longer;
    }
}
