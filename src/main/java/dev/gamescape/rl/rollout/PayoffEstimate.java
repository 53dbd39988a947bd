package dev.gamescape.rl.rollout;

import java.io.Serializable;

/**
 * The result of a match, with one mean and one variance for each player.
 *
 * @param count the number of episodes
 * @param steps the decisions of all players in them; 0 for an entry that was read from a run
 * @param variance the sample variance of one episode's payoff
 */
public record PayoffEstimate(int count, long steps, double[] mean, double[] variance) implements Serializable {
    /** Payoffs that are known without playing. */
    public static PayoffEstimate exactly(double[] payoffs) {
        return new PayoffEstimate(0, 0, payoffs, new double[payoffs.length]);
    }

    /** Sums up the payoffs of each player in each episode. */
    public static PayoffEstimate of(double[][] payoffs, long steps) {
        int count = payoffs[0].length;
        double[] mean = new double[payoffs.length];
        double[] variance = new double[payoffs.length];
        for (int player = 0; player < payoffs.length; player++) {
            for (double payoff : payoffs[player]) {
                mean[player] += payoff;
            }
            mean[player] /= count;
            for (double payoff : payoffs[player]) {
                variance[player] += (payoff - mean[player]) * (payoff - mean[player]);
            }
            variance[player] /= Math.max(1, count - 1);
        }
        return new PayoffEstimate(count, steps, mean, variance);
    }

    /** The same match with the seats exchanged, in a game whose players are symmetric. */
    public PayoffEstimate mirrored() {
        return new PayoffEstimate(
                count, steps, new double[] {mean[1], mean[0]}, new double[] {variance[1], variance[0]});
    }

    /** The result where the seats are known to be even, as when a policy meets itself in a symmetric game. */
    public PayoffEstimate evened() {
        double even = (mean[0] + mean[1]) / 2;
        return new PayoffEstimate(count, steps, new double[] {even, even}, variance);
    }
}
