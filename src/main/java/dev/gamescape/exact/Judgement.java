package dev.gamescape.exact;

import dev.gamescape.solver.Vectors;

/**
 * How good a strategy for each player is in the full game.
 *
 * @param values each player's expected payoff
 * @param bestResponseValues each player's expected payoff after changing to a best response
 */
public record Judgement(double[] values, double[] bestResponseValues) {
    /** What a best response gains each player. */
    public double[] gains() {
        return Vectors.of(values.length, player -> Math.max(0, bestResponseValues[player] - values[player]));
    }

    public double nashConv() {
        return Vectors.sum(gains());
    }
}
