package dev.gamescape.rl.rollout;

import dev.gamescape.solver.Vectors;
import java.io.Serializable;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The result of a match, with one mean and one variance for each player.
 *
 * @param count the number of episodes
 * @param steps the decisions of all players in them; 0 for an entry that was read from a run
 * @param variance the sample variance of one episode's payoff
 * @param halfGap half the difference between the means of the first and the second half of the episodes. Its square
 *     estimates the mean's squared error, which variance / count overstates for quasi-random episodes. Null for exact
 *     payoffs, and for a migrated entry
 */
public record PayoffEstimate(int count, long steps, double[] mean, double[] variance, double @Nullable [] halfGap)
        implements Serializable {
    /** Payoffs that are known without playing. */
    public static PayoffEstimate exactly(double[] payoffs) {
        return new PayoffEstimate(0, 0, payoffs, new double[payoffs.length], null);
    }

    /** Sums up the payoffs of each player in each episode. */
    public static PayoffEstimate of(double[][] payoffs, long steps) {
        int count = payoffs[0].length;
        double[] mean = new double[payoffs.length];
        double[] variance = new double[payoffs.length];
        double[] halfGap = new double[payoffs.length];
        for (int player = 0; player < payoffs.length; player++) {
            for (double payoff : payoffs[player]) {
                mean[player] += payoff;
            }
            mean[player] /= count;
            for (double payoff : payoffs[player]) {
                variance[player] += (payoff - mean[player]) * (payoff - mean[player]);
            }
            variance[player] /= Math.max(1, count - 1);
            halfGap[player] = halfGap(payoffs[player], mean[player]);
        }
        return new PayoffEstimate(count, steps, mean, variance, halfGap);
    }

    /**
     * The squared standard error of a player's mean, or 0 for exact payoffs. The variance counts two more episodes at
     * {@code pooledVariance}, the mean of its table, or a few equal results would seem exact.
     */
    public double squaredError(int player, double pooledVariance) {
        return count == 0 ? 0 : ((count - 1) * variance[player] + 2 * pooledVariance) / (count + 1) / count;
    }

    private static double halfGap(double[] payoffs, double mean) {
        int half = payoffs.length / 2;
        double excess = 0;
        for (int episode = 0; episode < half; episode++) {
            excess += payoffs[episode] - mean;
        }
        return half == 0 ? 0 : excess / Math.sqrt((double) half * (payoffs.length - half));
    }

    /** The episodes of both, as one match. */
    public PayoffEstimate plus(PayoffEstimate more) {
        int total = count + more.count;
        double share = (double) more.count / total;
        double[] pooled = Vectors.of(mean.length, player -> {
            double gap = more.mean[player] - mean[player];
            return ((count - 1) * variance[player]
                            + (more.count - 1) * more.variance[player]
                            + gap * gap * count * share)
                    / (total - 1);
        });
        return new PayoffEstimate(
                total,
                steps + more.steps,
                Vectors.between(mean, more.mean, share),
                pooled,
                halfGap == null || more.halfGap == null ? null : Vectors.between(halfGap, more.halfGap, share));
    }

    /** The same match with the seats exchanged, in a game whose players are symmetric. */
    public PayoffEstimate mirrored() {
        return map(pair -> new double[] {pair[1], pair[0]}, new double[] {variance[1], variance[0]});
    }

    /** The result where the seats are known to be even, as when a policy meets itself in a symmetric game. */
    public PayoffEstimate evened() {
        return map(pair -> new double[] {(pair[0] + pair[1]) / 2, (pair[0] + pair[1]) / 2}, variance);
    }

    private PayoffEstimate map(UnaryOperator<double[]> change, double[] newVariance) {
        return new PayoffEstimate(
                count, steps, change.apply(mean), newVariance, halfGap == null ? null : change.apply(halfGap));
    }
}
