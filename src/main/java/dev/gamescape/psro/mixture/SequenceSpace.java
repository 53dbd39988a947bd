package dev.gamescape.psro.mixture;

import java.util.Arrays;

/**
 * A player's sequences at the information states that episodes have met. Sequence 0 is the empty one, those of a state
 * are consecutive, and a state comes after its parent sequence.
 */
final class SequenceSpace {
    /** By the game's number of an information state, its first sequence, or 0 if it has not been met. */
    private int[] firstByName = {};

    private int[] parents = {};
    private int[] firsts = {1};
    private int[] moves = {0};
    private int states;

    /** The first sequence of an information state, which is added if it is new. */
    int register(int informationState, boolean[] legal, int parent) {
        firstByName = withRoom(firstByName, informationState);
        if (firstByName[informationState] == 0) {
            int sequence = sequences();
            firstByName[informationState] = sequence;
            moves = withRoom(moves, sequence + legal.length);
            for (int action = 0; action < legal.length; action++) {
                if (legal[action]) {
                    moves[sequence++] = informationState * legal.length + action;
                }
            }
            parents = withRoom(parents, states);
            firsts = withRoom(firsts, states + 1);
            parents[states] = parent;
            firsts[++states] = sequence;
        }
        return firstByName[informationState];
    }

    private static int[] withRoom(int[] values, int index) {
        return index < values.length ? values : Arrays.copyOf(values, 2 * index + 1);
    }

    int states() {
        return states;
    }

    int sequences() {
        return firsts[states];
    }

    int parent(int state) {
        return parents[state];
    }

    /** The state's first sequence. Those of the next state begin where its own end. */
    int first(int state) {
        return firsts[state];
    }

    /** The realisation plan of a policy: per sequence, the probability that it takes all of its actions. */
    double[] plan(float[] probabilities) {
        double[] plan = new double[sequences()];
        plan[0] = 1;
        for (int state = 0; state < states; state++) {
            for (int sequence = firsts[state]; sequence < firsts[state + 1]; sequence++) {
                plan[sequence] = plan[parents[state]] * probabilities[moves[sequence]];
            }
        }
        return plan;
    }

    /** The highest payoff of any plan, given that of each sequence. */
    double bestValue(double[] payoffs) {
        double[] values = payoffs.clone();
        for (int state = states - 1; state >= 0; state--) {
            double best = Double.NEGATIVE_INFINITY;
            for (int sequence = firsts[state]; sequence < firsts[state + 1]; sequence++) {
                best = Math.max(best, values[sequence]);
            }
            values[parents[state]] += best;
        }
        return values[0];
    }
}
