package dev.gamescape.run.train;

import dev.gamescape.env.builtin.PhantomGame;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.run.evaluate.BudgetTooSmallException;
import dev.gamescape.run.evaluate.Exploiters;
import dev.gamescape.run.evaluate.TrainedRun;
import dev.gamescape.run.family.Resources;
import dev.gamescape.run.family.RunComponents;
import dev.gamescape.run.settings.Budget;
import dev.gamescape.run.settings.LeagueSchema;
import dev.gamescape.run.settings.NetworkSchema;
import dev.gamescape.run.settings.OracleKind;
import dev.gamescape.run.settings.OracleSchema;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.settings.Settings;
import dev.gamescape.run.store.Metrics;
import dev.gamescape.run.store.StoredEvaluation;
import dev.gamescape.run.store.StoredRun;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Ends a run that has no exact NashConv by training exploiters against its mixture. It changes no checkpoint, so a run
 * that goes on afterwards equals one that never stopped.
 */
record ClosingMeasurement(RunComponents<?> components, Backend backend, Resources resources) {
    /** It gets what training has left of a budget, within these multiples of its own share. */
    private static final double LEAST = 0.8;

    private static final double MOST = 1.5;

    /** The multiple of the budget that the whole run may then come to. */
    private static final double MAX_TOTAL = 1.05;

    /** Its share of the run: 0 where there will be none. */
    static double share(RunComponents<?> components) {
        Settings settings = components.settings();
        boolean exact = components.family().inspector().exploitability().isPresent()
                || (components.game().rules().orElse(null) instanceof PhantomGame
                        && settings.get(NetworkSchema.MEMORY) == NetworkSchema.Memory.NONE
                        && settings.get(LeagueSchema.OPPONENTS).isEmpty());
        return exact
                        || settings.get(OracleSchema.KIND) != OracleKind.PPO
                        || settings.get(RunSchema.EVALUATION_INTERVAL) < 0
                ? 0
                : settings.get(RunSchema.EVALUATION_SHARE);
    }

    /** Measures the run whose training has ended with this row, unless that has been done. */
    void run(Path folder, Metrics last, Training.Listener listener) {
        double share = share(components);
        if (share == 0 || last.iteration() == 0 || Pace.steps(last) == 0) {
            return;
        }
        StoredRun stored = StoredRun.open(folder);
        if (StoredEvaluation.of(stored).isPresent()) {
            return;
        }
        Optional<StoredEvaluation> found = budget(last, share).flatMap(budget -> measure(stored, budget, listener));
        found.ifPresentOrElse(
                measured -> measured.write(stored),
                () -> listener.notice("The run is too short to leave room for measuring its NashConv."));
    }

    private Optional<StoredEvaluation> measure(StoredRun stored, Budget budget, Training.Listener listener) {
        try {
            TrainedRun<?> run = TrainedRun.of(stored, components, backend, resources);
            return Optional.of(Exploiters.of(run, budget, listener::evaluating).summary());
        } catch (BudgetTooSmallException e) {
            return Optional.empty();
        }
    }

    /** Empty if too little is left. A cluster's driver measures alone, so there the share also holds for the time. */
    private Optional<Budget> budget(Metrics last, double share) {
        Budget limits = components.settings().limits();
        double steps = allowance((double) limits.steps(), Pace.steps(last), share);
        double seconds = allowance(limits.seconds(), last.seconds(), share);
        boolean timed = limits.seconds() > 0 || resources.cluster() != null;
        boolean counted = limits.steps() > 0 || limits.seconds() == 0;
        double leastSteps =
                Exploiters.MIN_EPISODES * components.game().players() * Pace.steps(last) / Pace.episodes(last);
        return steps < leastSteps || (timed && seconds <= 0)
                ? Optional.empty()
                : Optional.of(new Budget(counted ? (long) steps : 0, timed ? seconds : 0));
    }

    private static double allowance(double limit, double used, double share) {
        double usual = used * share / (1 - share);
        double left = Math.max(LEAST * usual, Math.min(MOST * usual, limit - used));
        return limit == 0 ? usual : Math.min(left, MAX_TOTAL * limit - used);
    }
}
