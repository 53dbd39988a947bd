package dev.gamescape.env.tree;

import dev.gamescape.game.State;
import dev.gamescape.game.Turn;
import dev.gamescape.solver.Vectors;
import java.util.stream.IntStream;

/**
 * An episode with one move at a time. A simultaneous turn becomes a move of player 0 that stays hidden, then a move of
 * player 1.
 */
public final class SequentialState {
    /** The maximum number of players of a game, so that a mover fits in a byte. */
    public static final int MAX_PLAYERS = 100;

    /** What {@link #mover} says on a turn of chance. The players' numbers are lower. */
    public static final int CHANCE = MAX_PLAYERS;
    /** What {@link #mover} says once the episode is over. */
    public static final int NOBODY = CHANCE + 1;

    private static final int NONE = -1;

    private final State state;
    private int hiddenAction = NONE;

    public SequentialState(State state) {
        this.state = state;
    }

    public State state() {
        return state;
    }

    public int mover() {
        return switch (state.turn()) {
            case FIRST -> 0;
            case SECOND -> state.actingPlayer();
            case BOTH -> hiddenAction == NONE ? 0 : 1;
            case CHANCE -> CHANCE;
            case OVER -> NOBODY;
        };
    }

    /** The probability of each outcome of chance, or a 1 for each legal action of the mover. */
    public double[] weights() {
        if (mover() == CHANCE) {
            return state.chanceProbabilities();
        }
        boolean[] legal = state.legalActions(mover());
        return Vectors.of(legal.length, action -> legal[action] ? 1 : 0);
    }

    /** The possible outcomes of chance, or the mover's legal actions. */
    public int[] choices() {
        double[] weights = weights();
        return IntStream.range(0, weights.length)
                .filter(choice -> weights[choice] > 0)
                .toArray();
    }

    public void apply(int action) {
        if (state.turn() != Turn.BOTH) {
            state.apply(action);
        } else if (hiddenAction == NONE) {
            hiddenAction = action;
        } else {
            state.applyBoth(hiddenAction, action);
            hiddenAction = NONE;
        }
    }

    /** The episode after the action. This one stays as it is. */
    public SequentialState after(int action) {
        SequentialState next = new SequentialState(state.copy());
        next.hiddenAction = hiddenAction;
        next.apply(action);
        return next;
    }
}
