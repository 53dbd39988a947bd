package dev.gamescape.rl.rollout;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * A learner's consecutive steps in one episode: all of them, or those of one segment.
 *
 * @param moves in order. With one discrete choice a move is numbered {@code row * actions + action}, and otherwise it
 *     is its row
 * @param rewards what followed each move but the last; empty if nothing did
 * @param lastReward what followed the last move
 * @param nextValue the value head's output after that, where the episode goes on or was truncated; NaN where it
 *     terminated
 * @param memory the recurrent state before the first move; empty without memory
 */
public record Trajectory(int episode, int[] moves, double[] rewards, double lastReward, float nextValue, float[] memory)
        implements Serializable {
    static final double[] NO_REWARDS = {};
    static final float[] NO_MEMORY = {};

    /** A whole episode that pays at its end only. */
    public static Trajectory paidAtEnd(int episode, int[] moves, double payoff) {
        return new Trajectory(episode, moves, NO_REWARDS, payoff, Float.NaN, NO_MEMORY);
    }

    public boolean isTerminal() {
        return Float.isNaN(nextValue);
    }

    /** The reward after a move that is not the last. */
    public double reward(int step) {
        return step < rewards.length ? rewards[step] : 0;
    }

    /** The same steps with a further reward for each move. */
    public Trajectory paying(IntToDoubleFunction bonusOfMove) {
        if (moves.length == 0) {
            return this;
        }
        int last = moves.length - 1;
        double[] paid = new double[last];
        Arrays.setAll(paid, step -> reward(step) + bonusOfMove.applyAsDouble(moves[step]));
        return new Trajectory(
                episode, moves, paid, lastReward + bonusOfMove.applyAsDouble(moves[last]), nextValue, memory);
    }

    Trajectory shifted(int offset) {
        int[] shifted = moves.clone();
        for (int step = 0; step < shifted.length; step++) {
            shifted[step] += offset;
        }
        return new Trajectory(episode, shifted, rewards, lastReward, nextValue, memory);
    }
}
