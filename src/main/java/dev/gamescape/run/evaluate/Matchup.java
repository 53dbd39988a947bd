package dev.gamescape.run.evaluate;

import dev.gamescape.base.BadInputException;
import dev.gamescape.exact.EvaluationProgress;
import dev.gamescape.exact.LinearEvaluator;
import dev.gamescape.exact.LinearGame;
import dev.gamescape.exact.PhantomEvaluator;
import dev.gamescape.exact.Treeplex;
import dev.gamescape.psro.Mixture;
import dev.gamescape.psro.MixtureMatch;
import dev.gamescape.run.family.PhantomNetworks;
import dev.gamescape.solver.Vectors;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How one mixture does against another, or against uniform random play, over both seats.
 *
 * @param value its mean payoff
 * @param ci95 half the width of the 95% confidence interval, where the value is not exact
 * @param seats its payoff as the first player and as the second
 */
public record Matchup(double value, boolean exact, @Nullable Double ci95, double[] seats) {
    private static final double NORMAL_QUANTILE = 1.96;

    /**
     * Plays a run against another, or against random play if that is null. It is exact on a table, a tree or a phantom
     * game, which the last two arguments are for.
     */
    public static <P> Matchup of(
            TrainedRun<P> run, @Nullable TrainedRun<?> other, double minReach, EvaluationProgress progress) {
        if (run.game().players() > 2) {
            throw new BadInputException("--against is for games of two players");
        }
        if (other != null && !run.game().isSameAs(other.game())) {
            throw new BadInputException("the runs are of different games: "
                    + run.game().name() + " and " + other.game().name());
        }
        Optional<PhantomNetworks> own = run.phantomNetworks();
        Optional<PhantomNetworks> others = other == null ? Optional.empty() : other.phantomNetworks();
        if (own.isPresent() && (other == null || others.isPresent())) {
            return exact(new PhantomEvaluator(
                            own.get().game(), minReach, run.components().workers(), progress)
                    .valuesAgainst(
                            own.get().mixtures(),
                            others.map(PhantomNetworks::mixtures).orElse(null)));
        }
        Optional<LinearGame> linear = linearEvaluator(run)
                .map(LinearEvaluator::game)
                .filter(game -> other == null || linearEvaluator(other).isPresent());
        return linear.isPresent() ? exactly(linear.get(), run, other) : played(run, other);
    }

    private static Matchup exactly(LinearGame game, TrainedRun<?> run, @Nullable TrainedRun<?> other) {
        double[] seats = Vectors.of(2, seat -> {
            Treeplex space = game.space(1 - seat);
            // On a tree, the smaller side of a table is padded with moves that are never made.
            double[] opponent =
                    other == null ? space.plan(move -> 1) : Arrays.copyOf(plan(other, 1 - seat), space.sequences());
            return Vectors.dot(plan(run, seat), game.payoffsAgainst(seat, opponent));
        });
        return exact(seats);
    }

    private static Matchup exact(double[] seats) {
        return new Matchup(Vectors.sum(seats) / 2, true, null, seats);
    }

    private static <P> Matchup played(TrainedRun<P> run, @Nullable TrainedRun<?> other) {
        double[] seats = new double[2];
        double[] errors = new double[2];
        for (int seat = 0; seat < 2; seat++) {
            Mixture<P> opponent = other == null
                    ? Mixture.of(run.family().inspector().uniformPolicy(1 - seat))
                    : adopt(run, other, 1 - seat);
            MixtureMatch match = new SimulatedEvaluator<>(run).match(seat, run.mixture(seat), opponent, "against");
            seats[seat] = match.means()[seat];
            errors[seat] = match.standardErrors()[seat];
        }
        return new Matchup(
                Vectors.sum(seats) / 2, false, NORMAL_QUANTILE * Math.hypot(errors[0], errors[1]) / 2, seats);
    }

    /** The exact evaluator of a table or a tree. */
    private static <P> Optional<LinearEvaluator<P>> linearEvaluator(TrainedRun<P> run) {
        return run.family()
                .inspector()
                .exploitability()
                .filter(LinearEvaluator.class::isInstance)
                .map(evaluator -> (LinearEvaluator<P>) evaluator);
    }

    private static <P> double[] plan(TrainedRun<P> run, int player) {
        return linearEvaluator(run).orElseThrow().plan(player, run.mixture(player));
    }

    /** Another run's mixture, to be played by this run's payoff evaluator. */
    @SuppressWarnings("unchecked") // Each class of family has one type of policy.
    private static <P> Mixture<P> adopt(TrainedRun<P> run, TrainedRun<?> other, int player) {
        if (!run.family().getClass().isInstance(other.family())) {
            throw new BadInputException("the game is too large to play these two kinds of policy against each other");
        }
        return (Mixture<P>) other.mixture(player);
    }
}
