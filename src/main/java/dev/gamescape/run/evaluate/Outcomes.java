package dev.gamescape.run.evaluate;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.gamescape.base.Normal;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The shares of episodes that a player wins, draws and loses.
 *
 * @param intervals null where the shares are exact
 */
public record Outcomes(
        double wins,
        double draws,
        double losses,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Intervals intervals) {
    /** Wilson's 95% interval of each share, as its two ends. */
    public record Intervals(double[] wins, double[] draws, double[] losses) {}

    /** 1 for a payoff above every other player's, 0 for one that ties with the highest, and otherwise −1. */
    static int of(int player, int players, IntToDoubleFunction payoffs) {
        double best = Double.NEGATIVE_INFINITY;
        for (int other = 0; other < players; other++) {
            best = other == player ? best : Math.max(best, payoffs.applyAsDouble(other));
        }
        double lead = payoffs.applyAsDouble(player) - best;
        // Sums of rewards may differ in their last bits.
        return Math.abs(lead) <= 1e-12 * Math.max(1, Math.abs(best)) ? 0 : lead > 0 ? 1 : -1;
    }

    /** From each player's payoff in each episode. */
    static Outcomes counted(int player, double[][] payoffs) {
        int count = payoffs[player].length;
        double[] tally = new double[3];
        for (int episode = 0; episode < count; episode++) {
            int at = episode;
            tally[1 - of(player, payoffs.length, anyone -> payoffs[anyone][at])]++;
        }
        return new Outcomes(
                tally[0] / count,
                tally[1] / count,
                tally[2] / count,
                new Intervals(wilson(tally[0], count), wilson(tally[1], count), wilson(tally[2], count)));
    }

    private static double[] wilson(double hits, int count) {
        double z = Normal.QUANTILE_95;
        double centre = (hits + z * z / 2) / (count + z * z);
        double half = z * Math.sqrt(hits * (count - hits) / count + z * z / 4) / (count + z * z);
        return new double[] {hits == 0 ? 0 : centre - half, hits == count ? 1 : centre + half};
    }
}
