package dev.gamescape.exact;

/**
 * How good a pair of strategies is in the full game.
 *
 * @param values each player's expected payoff
 * @param bestResponseValues each player's expected payoff after changing to a best response
 */
public record Judgement(double[] values, double[] bestResponseValues) {
    /** What a best response gains this player. */
    public double gain(int player) {
        return Math.max(0, bestResponseValues[player] - values[player]);
    }

    public double nashConv() {
        return gain(0) + gain(1);
    }
}
