package dev.gamescape.psro.mixture;

import java.util.Arrays;
import java.util.List;

/** An estimate of a constant-sum game in sequence form: a sparse matrix of the first player's payoffs. */
final class EmpiricalGame {
    private final List<SequenceSpace> spaces;
    private final int[][] sequences = new int[2][1];
    private double[] payoffs = new double[1];
    private int size;

    EmpiricalGame(List<SequenceSpace> spaces) {
        this.spaces = spaces;
    }

    SequenceSpace space(int player) {
        return spaces.get(player);
    }

    /** Adds to the entry of one sequence of each player. The payoff is weighted by the probability of chance. */
    void addPayoff(int[] pair, double payoff) {
        if (size == payoffs.length) {
            payoffs = Arrays.copyOf(payoffs, 2 * size);
            Arrays.setAll(sequences, player -> Arrays.copyOf(sequences[player], 2 * size));
        }
        sequences[0][size] = pair[0];
        sequences[1][size] = pair[1];
        payoffs[size++] = payoff;
    }

    /** What each sequence of the other player earns against a policy of this one, but for a constant. */
    double[] against(int player, float[] probabilities) {
        double[] plan = space(player).plan(probabilities);
        double[] earned = new double[space(1 - player).sequences()];
        double sign = player == 0 ? -1 : 1;
        int[] own = sequences[player];
        int[] other = sequences[1 - player];
        for (int entry = 0; entry < size; entry++) {
            earned[other[entry]] += sign * payoffs[entry] * plan[own[entry]];
        }
        return earned;
    }
}
