package dev.gamescape.game;

/**
 * The decisions that one player faces in a batch of episodes, a row for each. Gamescape implements this, and a
 * {@link Policy.Actor} answers every row with {@code choose} or {@link #sample}. It must not change the arrays that it
 * gets.
 */
public interface Decisions {
    /**
     * The number of rows.
     *
     * @return 1 or more
     */
    int count();

    /**
     * What the player can do.
     *
     * @return the same space for every row
     */
    ActionSpace actionSpace();

    /**
     * The episode of a row, under which an actor keeps its memory.
     *
     * @param row from 0
     * @return from 0, and below the number that {@link Policy#begin} was given
     */
    int episode(int row);

    /**
     * What the player sees.
     *
     * @param row from 0
     * @return the flat observation; bytes come as numbers from 0 to 255
     */
    float[] observation(int row);

    /**
     * The action mask.
     *
     * @param row from 0
     * @return true at each legal option, one choice after another; empty for a box
     */
    boolean[] legalActions(int row);

    /**
     * The name of what the player knows. It is slower than {@link #observation}.
     *
     * @param row from 0
     * @return as {@link State#informationState} gives it; empty unless the game is a {@link Game}
     */
    default String informationState(int row) {
        return "";
    }

    /**
     * A seed for whatever is random in a decision. A policy that draws from nothing else makes a run repeatable.
     *
     * @param row from 0
     * @return a number that differs between decisions, and depends on neither the threads nor the batch's other rows
     */
    long seed(int row);

    /**
     * Answers a row with a discrete action.
     *
     * @param row from 0
     * @param options a legal option for each choice, from 0
     */
    void choose(int row, int... options);

    /**
     * Answers a row with an action of any space.
     *
     * @param row from 0
     * @param action a number within its bounds for each component of a box, or a legal option for each choice
     */
    void choose(int row, float[] action);

    /**
     * Answers a row with probabilities, from which Gamescape draws the action. Unlike a draw of the policy's own, they
     * can also be evaluated exactly.
     *
     * @param row from 0
     * @param probabilities laid out as the mask is, with 0 at each illegal option; those of a choice add up to 1
     */
    void sample(int row, double[] probabilities);
}
