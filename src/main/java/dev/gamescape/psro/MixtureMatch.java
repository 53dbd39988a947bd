package dev.gamescape.psro;

import dev.gamescape.base.Seeds;
import dev.gamescape.base.Workers;
import dev.gamescape.rl.rollout.PayoffEstimate;
import java.util.Arrays;
import java.util.List;

/**
 * Two mixtures against each other, by simulation.
 *
 * @param means each player's mean payoff
 * @param standardErrors of those means
 */
public record MixtureMatch(double[] means, double[] standardErrors) {
    private static final int MATCHES = 400;

    /** Draws pairs of members and plays a match between each pair. The error comes from the spread of the matches. */
    public static <P> MixtureMatch of(
            Mixture<P> first, Mixture<P> second, PayoffEvaluator<P> payoffEvaluator, long seed, Workers workers) {
        List<PayoffEstimate> matches = workers.map(MATCHES, match -> {
            long matchSeed = Seeds.derive(seed, match);
            return payoffEvaluator.match(
                    List.of(
                            first.draw(Seeds.derive(matchSeed, "first")),
                            second.draw(Seeds.derive(matchSeed, "second"))),
                    matchSeed);
        });
        double[][] means = new double[2][];
        Arrays.setAll(
                means,
                player -> matches.stream()
                        .mapToDouble(match -> match.mean()[player])
                        .toArray());
        PayoffEstimate all = PayoffEstimate.of(means, 0);
        return new MixtureMatch(
                all.mean(),
                Arrays.stream(all.variance())
                        .map(variance -> Math.sqrt(variance / MATCHES))
                        .toArray());
    }
}
