package dev.gamescape.behaviour;

import java.util.Arrays;

/**
 * How some episodes ended.
 *
 * @param ties those in which every player got the same payoff
 * @param truncated those that the game cut short
 * @param shortest in steps of the game
 * @param atLongest those that lasted as long as the longest
 */
public record Endings(int episodes, int ties, int truncated, int shortest, int longest, int atLongest) {
    public static final Endings NONE = new Endings(0, 0, 0, Integer.MAX_VALUE, 0, 0);

    static Endings of(double[] payoffs, boolean truncated, int steps) {
        boolean tie = Arrays.stream(payoffs).allMatch(payoff -> isEqual(payoff, payoffs[0]));
        return new Endings(1, tie ? 1 : 0, truncated ? 1 : 0, steps, steps, 1);
    }

    /** Sums of rewards may differ in their last bits. */
    static boolean isEqual(double payoff, double other) {
        return Math.abs(payoff - other) <= 1e-12 * Math.max(1, Math.abs(other));
    }

    public Endings plus(Endings other) {
        return new Endings(
                episodes + other.episodes,
                ties + other.ties,
                truncated + other.truncated,
                Math.min(shortest, other.shortest),
                Math.max(longest, other.longest),
                (longest >= other.longest ? atLongest : 0) + (other.longest >= longest ? other.atLongest : 0));
    }
}
