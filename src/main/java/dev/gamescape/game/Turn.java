package dev.gamescape.game;

/** What happens next in a {@link State}. */
public enum Turn {
    /** Player 0 acts. */
    FIRST,
    /** Player 1 acts. */
    SECOND,
    /** Both players act at once. */
    BOTH,
    /** Chance picks an outcome. */
    CHANCE,
    /** The episode has ended. */
    OVER;

    /**
     * The turn on which a player acts alone.
     *
     * @param player 0 or 1
     * @return {@link #FIRST} or {@link #SECOND}
     */
    public static Turn of(int player) {
        return player == 0 ? FIRST : SECOND;
    }
}
