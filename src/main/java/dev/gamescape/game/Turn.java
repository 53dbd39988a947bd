package dev.gamescape.game;

/** What happens next in a {@link State}. */
public enum Turn {
    /** Player 0 acts. */
    FIRST,
    /** Player 1 acts, or in a game of more players any but the first: the {@link State#actingPlayer}. */
    SECOND,
    /** Both players of a two-player game act at once. */
    BOTH,
    /** Chance picks an outcome. */
    CHANCE,
    /** The episode has ended. */
    OVER;

    /**
     * The turn on which a player acts alone.
     *
     * @param player from 0
     * @return {@link #FIRST} or {@link #SECOND}
     */
    public static Turn of(int player) {
        return player == 0 ? FIRST : SECOND;
    }
}
