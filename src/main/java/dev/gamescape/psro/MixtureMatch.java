package dev.gamescape.psro;

import dev.gamescape.base.Seeds;
import dev.gamescape.base.Text;
import dev.gamescape.base.Workers;
import dev.gamescape.rl.rollout.PayoffEstimate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A mixture for each player against the others, by simulation.
 *
 * @param means each player's mean payoff
 * @param standardErrors of those means
 */
public record MixtureMatch(double[] means, double[] standardErrors) {
    private static final int MATCHES = 400;

    /** Draws profiles of members and plays a match of each. The error comes from the spread of the matches. */
    public static <P> MixtureMatch of(
            List<Mixture<P>> mixtures, PayoffEvaluator<P> payoffEvaluator, long seed, Workers workers) {
        List<PayoffEstimate> matches = workers.map(MATCHES, match -> {
            long matchSeed = Seeds.derive(seed, match);
            return payoffEvaluator.match(
                    IntStream.range(0, mixtures.size())
                            .mapToObj(
                                    player -> mixtures.get(player).draw(Seeds.derive(matchSeed, Text.ordinal(player))))
                            .toList(),
                    matchSeed);
        });
        double[][] means = new double[mixtures.size()][];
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
