package dev.gamescape.run.evaluate;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.gamescape.base.BadInputException;
import dev.gamescape.exact.EvaluationProgress;
import dev.gamescape.exact.LinearEvaluator;
import dev.gamescape.exact.LinearGame;
import dev.gamescape.exact.PhantomEvaluator;
import dev.gamescape.psro.Mixture;
import dev.gamescape.psro.MixtureMatch;
import dev.gamescape.run.family.PhantomNetworks;
import dev.gamescape.solver.Profile;
import dev.gamescape.solver.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How one mixture does against another, or against uniform random play, over all seats. It takes one seat at a time,
 * and the opponent takes the others.
 *
 * @param value its mean payoff
 * @param ci95 half the width of the 95% confidence interval, where the value is not exact
 * @param seats its payoff in each seat
 * @param seatsCi95 the same half width for each of those
 * @param baseline each player's payoff where the opponent takes every seat; null in a constant-sum game of two
 * @param together the same where the mixture does
 */
public record Matchup(
        double value,
        boolean exact,
        @Nullable Double ci95,
        double[] seats,

        @JsonProperty("seats_ci95") @JsonInclude(JsonInclude.Include.NON_NULL)
        double @Nullable [] seatsCi95,

        @JsonInclude(JsonInclude.Include.NON_NULL) double @Nullable [] baseline,
        @JsonInclude(JsonInclude.Include.NON_NULL) double @Nullable [] together) {
    private static final double NORMAL_QUANTILE = 1.96;

    /**
     * Plays a run against another, or against random play if that is null. It is exact on a table, a tree or a phantom
     * game, which the last two arguments are for.
     */
    public static <P> Matchup of(
            TrainedRun<P> run, @Nullable TrainedRun<?> other, double minReach, EvaluationProgress progress) {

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
        int players = run.game().players();
        Profile own = plans(game, run, players);
        Profile others = plans(game, other, players);
        double[] seats = Vectors.of(players, seat -> game.value(seat, others.with(seat, own.strategy(seat))));
        return isDuel(run)
                ? exact(seats)
                : new Matchup(
                        Vectors.sum(seats) / players,
                        true,
                        null,
                        seats,
                        null,
                        Vectors.of(players, seat -> game.value(seat, others)),
                        Vectors.of(players, seat -> game.value(seat, own)));
    }

    /** The plans of a run's mixture, or of uniform play. */
    private static Profile plans(LinearGame game, @Nullable TrainedRun<?> run, int players) {
        // On a tree, the smaller side of a table is padded with moves that are never made.
        return Profile.of(IntStream.range(0, players)
                .mapToObj(seat -> run == null
                        ? game.space(seat).plan(move -> 1)
                        : Arrays.copyOf(plan(run, seat), game.space(seat).sequences()))
                .toArray(double[][]::new));
    }

    /** Whether two players share a constant sum, so that their payoffs against each other say all. */
    private static boolean isDuel(TrainedRun<?> run) {
        return run.game().players() == 2 && run.game().isConstantSum();
    }

    private static Matchup exact(double[] seats) {
        return new Matchup(Vectors.sum(seats) / seats.length, true, null, seats, null, null, null);
    }

    private static <P> Matchup played(TrainedRun<P> run, @Nullable TrainedRun<?> other) {
        SimulatedEvaluator<P> evaluator = new SimulatedEvaluator<>(run);
        IntFunction<Mixture<P>> opponent = seat ->
                other == null ? Mixture.of(run.family().inspector().uniformPolicy(seat)) : adopt(run, other, seat);
        double[] seats = new double[run.game().players()];
        double[] errors = new double[seats.length];
        for (int seat = 0; seat < seats.length; seat++) {
            MixtureMatch match = evaluator.match(seat, run.mixture(seat), opponent, "against");
            seats[seat] = match.means()[seat];
            errors[seat] = match.standardErrors()[seat];
        }
        return new Matchup(
                Vectors.sum(seats) / seats.length,
                false,
                NORMAL_QUANTILE * Arrays.stream(errors).reduce(0, Math::hypot) / seats.length,
                seats,
                Vectors.scaled(errors, NORMAL_QUANTILE),
                isDuel(run)
                        ? null
                        : evaluator
                                .match(0, opponent.apply(0), opponent, "against")
                                .means(),
                isDuel(run)
                        ? null
                        : evaluator
                                .match(0, run.mixture(0), run::mixture, "against")
                                .means());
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
