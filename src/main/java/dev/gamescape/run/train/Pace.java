package dev.gamescape.run.train;

import dev.gamescape.base.BadInputException;
import dev.gamescape.env.batch.EpisodeProfile;
import dev.gamescape.psro.MetaGame;
import dev.gamescape.rl.distill.Imitation;
import dev.gamescape.run.evaluate.Exploiters;
import dev.gamescape.run.family.RunComponents;
import dev.gamescape.run.settings.Assignment;
import dev.gamescape.run.settings.BalanceSchema;
import dev.gamescape.run.settings.Budget;
import dev.gamescape.run.settings.LeagueSchema;
import dev.gamescape.run.settings.MetaSchema;
import dev.gamescape.run.settings.OracleKind;
import dev.gamescape.run.settings.OracleSchema;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.settings.Settings;
import dev.gamescape.run.settings.SolverSchema;
import dev.gamescape.run.store.Column;
import dev.gamescape.run.store.Metrics;
import java.util.List;
import java.util.Locale;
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

    /** The most of a budget of steps that those batches take. */
    private static final double FIRST_SHARE = 0.25;

    private static final double MAX_OVERRUN = 1.1;

    /** The iterations by which the cost is judged. */
    private static final int RECENT = 3;

    /** The first iterations, whose seconds go mostly into starting Java and the engine. Later ones judge the time. */
    private static final int COLD = 2;

    /** A run ends once it has used this share of its budget. */
    private static final double SPENT = 0.99;

    /** Of what is left. The table grows, so an iteration costs a little more than those before it suggest. */
    private static final double LAST_ITERATION_AIM = 0.9;

    /** The most that settling the final mixture takes, and the entries that are set aside for: those of 8 members. */
    private static final double SETTLING_SHARE = 0.1;

    private static final int SETTLED_ENTRIES = 36;

    /** The most of a budget that imitation takes, and that all monitors do. */
    private static final double IMITATION_SHARE = 0.25;

    private static final double MONITOR_SHARE = 0.06;

    private final Settings settings;

    /** What the closing measurement leaves of the run's. */
    private final Budget budget;

    private final double measuringShare;
    private final int trustedEpisodes;
    private final int players;

    /** Those of an episode of random play, where a budget counts steps; else 0. */
    private final double episodeSteps;

    Pace(RunComponents<?> components) {
        settings = components.settings();
        players = components.game().players();
        measuringShare = ClosingMeasurement.share(components);
        trustedEpisodes = components.tableBudget().trusted();
        episodeSteps = settings.limits().steps() > 0 && settings.get(OracleSchema.KIND) == OracleKind.PPO
                ? EpisodeProfile.of(
                                components.game().episodes(components.workers()).orElseThrow())
                        .steps()
                : 0;
        budget =
                settings.limits().times(trainingShare((double) settings.limits().steps()));
    }

    /** Of a budget of so many steps. Training also gets a share that would be too small for a measurement. */
    private double trainingShare(double steps) {
        return (measuringShare * steps < Exploiters.MIN_EPISODES * players * episodeSteps ? 1 : 1 - measuringShare)
                * BalanceSchema.trainingShare(settings);
    }

    /** Refuses a budget of steps that the shortest first iteration would overrun. */
    void requireRoom() {
        double least = leastFirstEpisodes() * episodeSteps;
        if (settings.get(RunSchema.ITERATIONS) > 0 && least > MAX_OVERRUN * budget.steps()) {
            long steps = settings.limits().steps();
            throw new BadInputException(String.format(
                    Locale.ROOT,
                    "%,d steps are too few to train: an episode has about %.0f, and the shortest run plays %,.0f "
                            + "episodes; give --steps %.0f or more, or lower oracle.episodes",
                    steps,
                    episodeSteps,
                    leastFirstEpisodes(),
                    Math.ceil(least / trainingShare(least))));
        }
    }

    /** Those of iterations 0 and 1 at their shortest. */
    private double leastFirstEpisodes() {
        int members = Math.min(settings.maxMembers(), settings.exploiterShare() > 0 ? 3 : 2)
                + settings.get(LeagueSchema.OPPONENTS).size();
        double entries = settings.get(RunSchema.SHARED) ? members * (members + 1) / 2.0 : Math.pow(members, players);
        double least = leastEpisodes(entries);
        return settings.get(LeagueSchema.IMITATE).isEmpty()
                ? least
                : Math.max(least / (1 - IMITATION_SHARE), least + Imitation.MIN_EPISODES * populations());
    }

    private int populations() {
        return settings.get(RunSchema.SHARED) ? 1 : players;
    }

    /** For each population's clone. */
    Budget imitation() {
        return budget.times(IMITATION_SHARE / populations());
    }

    /** The most for a monitor in each seat and iteration. No row counts them, so they stay within the tolerance. */
    double monitorEpisodes() {
        return episodeSteps == 0
                ? Double.POSITIVE_INFINITY
                : MONITOR_SHARE
                        * budget.steps()
                        / episodeSteps
                        / players
                        / Math.max(1, settings.get(LeagueSchema.MONITORS).size())
                        / (settings.get(RunSchema.ITERATIONS) + 1);
    }

    /**
     * The episodes with which the iteration after a row may settle the mixture; 0 unless it is the last. Without a
     * budget, a run that is extended must equal one that was long from the start, so the end of the schedule counts.
     */
    long settlingEpisodes(Metrics row) {
        int last = settings.get(budget.isLimited() ? RunSchema.ITERATIONS : OracleSchema.ENTROPY_DECAY_ITERATIONS);
        if (trustedEpisodes == 0 || row.iteration() + 1 < last || row.iteration() == 0) {
            return 0;
        }
        return (long) (SETTLING_SHARE * episodes(row) / (budget.isLimited() ? share(row) : 1));
    }

    /** The share of the budget that is set aside for that. */
    private double settlingShare(Metrics row) {
        double entry = trustedEpisodes * share(row) / Math.max(1, episodes(row));
        boolean single = settings.get(SolverSchema.KIND).equals("newest") && settings.get(MetaSchema.AVERAGING) == 0;
        return entry > SETTLING_SHARE ? 0 : Math.min(SETTLING_SHARE, entry * (single ? 1 : SETTLED_ENTRIES));
    }

    static double episodes(Metrics row) {
        return (double) row.trainingEpisodes() + row.payoffEpisodes();
    }

    /** Those of an iteration with one batch for each learner, and so many new entries of the table. */
    private double leastEpisodes(double entries) {
        int perEntry = settings.get(MetaSchema.MAX_EPISODE_RATIO) == 0 ? settings.get(MetaSchema.EPISODES) : 2;
        return (settings.exploiterShare() > 0 ? 2 : 1) * batchEpisodes() + entries * perEntry;
    }

    private double batchEpisodes() {
        return settings.trainingEpisodesPerIteration(players) / settings.get(OracleSchema.UPDATES);
    }

    /** Whether the budget is used up after a row, or the shortest next iteration would overrun its steps. */
    boolean isSpent(Metrics row, MetaGame<?> metaGame) {
        if (row.iteration() == 0 && settings.get(OracleSchema.KIND) == OracleKind.PPO) {
            // A slow start may have taken all the time. The first batches then get a few seconds more.
            return budget.shareOf(steps(row), 0) >= SPENT;
        }
        if (share(row) >= SPENT || episodeSteps == 0) {
            return share(row) >= SPENT;
        }
        double perEpisode = steps(row) / Math.max(1, episodes(row));
        double entries =
                metaGame.entriesOfNextIteration(settings.maxMembers()) * (settings.exploiterShare() > 0 ? 2.0 : 1);
        return steps(row) + leastEpisodes(entries) * perEpisode > MAX_OVERRUN * budget.steps();
    }

    /** The length of the iteration after these rows, as a multiple of {@code oracle.updates}. */
    double next(List<Metrics> rows) {
        if (!budget.isLimited() || settings.get(OracleSchema.KIND) != OracleKind.PPO) {
            return 1;
        }
        if (rows.size() < 2) {
            double first = budget.seconds() > 0 ? FIRST_TIMED_UPDATES : FIRST_UPDATES;
            if (episodeSteps > 0) {
                first = Math.min(first, Math.max(1, FIRST_SHARE * budget.steps() / episodeSteps / batchEpisodes()));
            }
            return Math.min(1, first / settings.get(OracleSchema.UPDATES));
        }
        Metrics last = rows.get(rows.size() - 1);
        int cold = budget.seconds() > 0 ? Math.min(COLD, last.iteration() - 1) : 0;
        Metrics earlier = rows.get(Math.max(cold, last.iteration() - RECENT));
        int left = settings.get(RunSchema.ITERATIONS) - last.iteration();
        double aim = Math.max(Double.MIN_NORMAL, 1 - share(last) - settlingShare(last))
                * (left == 1 ? LAST_ITERATION_AIM : 1.0 / left);
        return lengthBetween(earlier, last) * aim / Math.max(Double.MIN_NORMAL, share(last) - share(earlier));
    }

    /** A league's learners share an iteration's length, and separate responses have it each. */
    private double lengthBetween(Metrics from, Metrics to) {
        double episodes = (double) to.trainingEpisodes() - from.trainingEpisodes();
        double responses = settings.selfPlay() > 0
                ? 1
                : (double) (to.responses() - from.responses()) / populations() / (to.iteration() - from.iteration());
        return episodes / settings.trainingEpisodesPerIteration(players) / responses;
    }

    private double share(Metrics row) {
        return budget.shareOf(steps(row), row.seconds());
    }

    static double steps(Metrics row) {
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
