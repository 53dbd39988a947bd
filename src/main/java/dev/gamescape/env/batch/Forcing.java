package dev.gamescape.env.batch;

/** Decides which options the players of an {@link OptionSource} must take, and hears the results. Any thread calls. */
@FunctionalInterface
public interface Forcing {
    /** In place of an option's number: the player chooses, or has not taken an option. */
    int FREE = -1;

    /** Forces nothing. */
    Forcing NONE = (episode, seed) -> new int[] {FREE, FREE};

    /** The option of each of the two players, which depends only on the episode's number and the batch's seed. */
    int[] picks(int episode, long seed);

    /** What is left to a player of the actions that the game allows. The game's array must stay as it is. */
    default boolean[] allowed(int player, boolean[] legal) {
        return legal;
    }

    /**
     * An episode has ended.
     *
     * @param forced what {@link #picks} gave
     * @param taken the options that were taken, which differ where a forced one was not legal
     * @param lead half of the first player's payoff less the second's. In a zero-sum game that is the first's payoff
     */
    default void ended(int[] forced, int[] taken, double lead) {}
}
