package dev.gamescape.psro;

import dev.gamescape.solver.PayoffTable;
import dev.gamescape.solver.Profile;
import dev.gamescape.solver.Vectors;
import java.util.Arrays;
import java.util.Optional;

/** Signs of progress that the payoff table of two players gives for free, in a game that is too large to measure. */
public final class TableProgress {
    private TableProgress() {}

    /**
     * What the newest responses win over the meta-strategy that they answered, summed over the players. Empty unless
     * every population has grown since.
     */
    public static Optional<Double> responseGain(PayoffTable table, Profile answered) {
        if (answered.strategies().length != 2) {
            return Optional.empty();
        }
        double gain = 0;
        for (int player = 0; player < 2; player++) {
            double[] own = answered.strategy(player);
            double[] payoffs = table.matrix(player)
                    .against(Arrays.copyOf(
                            answered.strategy(1 - player), table.grid().size(1 - player)));
            if (payoffs.length == own.length) {
                return Optional.empty();
            }
            gain += payoffs[payoffs.length - 1] - Vectors.dot(own, Arrays.copyOf(payoffs, own.length));
        }
        return Optional.of(gain);
    }

    /** The mixture's mean payoff over both seats against the starting policies. */
    public static double scoreAgainstFirst(PayoffTable table, Profile mixture) {
        return (table.matrix(0).mixRows(mixture.strategy(0))[0]
                        + table.matrix(1).mixRows(mixture.strategy(1))[0])
                / 2;
    }
}
