package dev.gamescape.run.evaluate;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Normal;
import dev.gamescape.exact.EvaluationProgress;
import dev.gamescape.policy.UniformPolicy;
import dev.gamescape.psro.Mixture;
import dev.gamescape.psro.MixtureMatch;
import dev.gamescape.run.policy.PolicyLoader;
import dev.gamescape.solver.Vectors;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How one policy does against another, over all seats. It takes one seat at a time, and the opponent takes the others.
 *
 * @param value its mean payoff
 * @param ci95 half the width of the 95% confidence interval, where the value is not exact
 * @param seats its payoff in each seat
 * @param seatsCi95 the same half width for each of those
 * @param baseline each player's payoff where the opponent takes every seat; null in a constant-sum game of two
 * @param together the same where the policy does
 * @param episodes those that were played, over all seats
 * @param outcomes over all seats; null in a game that has no episodes
 * @param population against a group of RoShamBo bots
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Matchup(
        double value,
        boolean exact,
        @JsonInclude @Nullable Double ci95,
        double[] seats,
        @JsonProperty("seats_ci95") double @Nullable [] seatsCi95,
        double @Nullable [] baseline,
        double @Nullable [] together,
        int episodes,
        @JsonUnwrapped @Nullable Outcomes outcomes,
        @JsonProperty("seat_outcomes") @Nullable List<Outcomes> seatOutcomes,
        @JsonUnwrapped @Nullable PopulationScore population) {

    /** Plays a run against another, or against random play if that is null. The last two are for phantom games. */
    public static Matchup of(
            TrainedRun<?> run, @Nullable TrainedRun<?> other, double minReach, EvaluationProgress progress) {
        try (PolicyLoader loader = run.loader()) {
            return of(run, other, new PolicyEvaluator(loader, run.seed(), minReach, progress), null);
        }
    }

    /** The same by an evaluator for the run's game, and in so many episodes if a number is given. */
    public static Matchup of(
            TrainedRun<?> run, @Nullable TrainedRun<?> other, PolicyEvaluator evaluator, @Nullable Integer episodes) {
        if (other != null && !run.game().isSameAs(other.game())) {
            throw new BadInputException("the runs are of different games: "
                    + run.game().name() + " and " + other.game().name());
        }
        if (!evaluator.canPlay()) {
            return ofPoints(run, other);
        }
        return evaluator.match(
                run.policies("the run"),
                other == null ? evaluator.loader().load(UniformPolicy.NAME) : other.policies("the other run"),
                episodes);
    }

    /** Strategies that are points have payoffs and no actions. Their game is zero-sum for two. */
    @SuppressWarnings("unchecked") // Runs of that game have one type of policy.
    private static <P> Matchup ofPoints(TrainedRun<P> run, @Nullable TrainedRun<?> other) {
        if (other == null) {
            throw new BadInputException("this game has no actions to choose from at random; give --against a run");
        }
        List<MixtureMatch> matches = IntStream.range(0, 2)
                .mapToObj(seat -> run.match(
                        IntStream.range(0, 2)
                                .mapToObj(player ->
                                        player == seat ? run.mixture(player) : (Mixture<P>) other.mixture(player))
                                .toList(),
                        "against",
                        seat))
                .toList();
        double[] seats = Vectors.of(2, seat -> matches.get(seat).means()[seat]);
        double[] margins =
                Vectors.of(2, seat -> Normal.QUANTILE_95 * matches.get(seat).standardErrors()[seat]);
        double margin = Math.hypot(margins[0], margins[1]) / 2;
        return new Matchup(Vectors.sum(seats) / 2, false, margin, seats, margins, null, null, 0, null, null, null);
    }

    static Matchup of(Meeting meeting, @Nullable PopulationScore population) {
        boolean exact = meeting.episodes() == 0;
        return new Matchup(
                meeting.value(),
                exact,
                exact ? null : meeting.margin(),
                meeting.payoffs(),
                exact ? null : meeting.margins(),
                null,
                null,
                meeting.episodes(),
                meeting.outcomes(),
                meeting.seats().stream().map(Meeting.Seating::outcomes).toList(),
                population);
    }

    /** With exact payoffs beside the outcomes that were counted. */
    Matchup withExact(double[] payoffs) {
        double mean = Vectors.sum(payoffs) / payoffs.length;
        return new Matchup(
                mean, true, null, payoffs, null, baseline, together, episodes, outcomes, seatOutcomes, population);
    }

    Matchup withSelfPlay(double[] ofOpponent, double[] own) {
        return new Matchup(
                value, exact, ci95, seats, seatsCi95, ofOpponent, own, episodes, outcomes, seatOutcomes, population);
    }
}
