package dev.gamescape.tools.report;

import dev.gamescape.rl.rollout.PayoffEstimate;
import dev.gamescape.solver.Matrix;
import dev.gamescape.solver.Profile;
import dev.gamescape.solver.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What a table of two players says of who beats whom. A <em>lead</em> is half the difference of the two payoffs, so in
 * a zero-sum game it is the payoff.
 */
final class Matchups {
    private final PayoffEstimate[][] entries;
    private final Profile mixture;
    private final boolean shared;
    private final List<Matrix> payoffs;
    private final List<Matrix> errors;
    private final Estimate advantage;

    Matchups(PayoffEstimate[][] entries, Profile mixture, boolean shared) {
        this.entries = entries;
        this.mixture = mixture;
        this.shared = shared;
        payoffs = IntStream.range(0, 2)
                .mapToObj(player -> matrix((row, column) -> entries[row][column].mean()[player]))
                .toList();
        errors = IntStream.range(0, 2).mapToObj(this::standardErrors).toList();
        advantage = shared
                ? new Estimate(0, 0)
                : new Estimate(
                        matrix((row, column) -> lead(row, column).mean()).value(mixture),
                        error(matrix((row, column) -> lead(row, column).error()), mixture));
    }

    private Matrix matrix(Matrix.Cells cells) {
        return new Matrix(entries.length, entries[0].length, cells);
    }

    private Matrix standardErrors(int player) {
        double pooled = Arrays.stream(entries)
                .flatMap(Arrays::stream)
                .mapToDouble(entry -> entry.variance()[player])
                .average()
                .orElse(0);
        return matrix((row, column) -> Math.sqrt(entries[row][column].squaredError(player, pooled)));
    }

    private static double error(Matrix errors, Profile weights) {
        double[] rows =
                Arrays.stream(weights.strategy(0)).map(each -> each * each).toArray();
        double[] columns =
                Arrays.stream(weights.strategy(1)).map(each -> each * each).toArray();
        return Math.sqrt(errors.map(each -> each * each).value(Profile.of(rows, columns)));
    }

    private Estimate lead(int row, int column) {
        return new Estimate(
                (payoffs.get(0).get(row, column) - payoffs.get(1).get(row, column)) / 2,
                (errors.get(0).get(row, column) + errors.get(1).get(row, column)) / 2);
    }

    /** The first player's payoffs. */
    Matrix payoffs() {
        return payoffs.get(0);
    }

    /** The standard errors of {@link #payoffs}, each from its own episodes alone. */
    Matrix sampleErrors() {
        return matrix((row, column) -> entries[row][column].count() == 0
                ? 0
                : Math.sqrt(entries[row][column].variance()[0] / entries[row][column].count()));
    }

    /** The first player's lead when the mixtures meet. */
    Estimate advantage() {
        return advantage;
    }

    /** A player's payoff when the mixtures meet. */
    Estimate value(int player) {
        return new Estimate(payoffs.get(player).value(mixture), error(errors.get(player), mixture));
    }

    /** By how much a member beats another: its lead over it, less the lead that its seat has anyway. */
    Estimate margin(Seated member, Seated other) {
        boolean first = shared || member.player() == 0;
        Estimate lead = first ? lead(member.id(), other.id()) : lead(other.id(), member.id());
        Estimate margin = new Estimate(lead.mean() - advantage.mean(), Math.hypot(lead.error(), advantage.error()));
        return first ? margin : margin.negated();
    }

    /** A member's payoff against the other seat's mixture. */
    Estimate againstMixture(Seated member) {
        int player = member.player();
        double[] others = mixture.strategy(1 - player);
        double[] own = Vectors.of(others.length, other -> cell(payoffs, member, other));
        double[] weighted = Vectors.of(others.length, other -> others[other] * cell(errors, member, other));
        return new Estimate(Vectors.dot(others, own), Math.sqrt(Vectors.dot(weighted, weighted)));
    }

    private static double cell(List<Matrix> byPlayer, Seated member, int other) {
        return member.player() == 0
                ? byPlayer.get(0).get(member.id(), other)
                : byPlayer.get(1).get(other, member.id());
    }

    /** What the best members clearly gain over the mixtures, summed over the players: NashConv is at least that. */
    double clearGain() {
        return IntStream.range(0, 2)
                .mapToDouble(player -> {
                    Estimate value = value(player);
                    return IntStream.range(0, mixture.strategy(player).length)
                            .mapToObj(id -> againstMixture(new Seated(player, id)))
                            .mapToDouble(own -> new Estimate(
                                            own.mean() - value.mean(), Math.hypot(own.error(), value.error()))
                                    .atLeast())
                            .max()
                            .orElse(0);
                })
                .sum();
    }

    /** The standard deviation of the first player's payoff in an episode between the mixtures. */
    double spread() {
        double value = payoffs().value(mixture);
        return Math.sqrt(matrix((row, column) ->
                        entries[row][column].variance()[0] + Math.pow(payoffs().get(row, column) - value, 2))
                .value(mixture));
    }

    boolean isConstantSum() {
        double[] sums = matrix((row, column) ->
                        payoffs.get(0).get(row, column) + payoffs.get(1).get(row, column))
                .toArray();
        double size = Math.sqrt(payoffs().sumOfSquares() / sums.length);
        return Arrays.stream(sums).allMatch(sum -> Math.abs(sum - sums[0]) <= 1e-6 * size);
    }
}
