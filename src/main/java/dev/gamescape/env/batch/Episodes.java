package dev.gamescape.env.batch;

import org.jspecify.annotations.Nullable;

/** Live episodes, numbered from 0, each of which waits for one player or for both, or is over. */
public interface Episodes extends AutoCloseable {
    /** What the player sees, or null unless they are to act. */
    float @Nullable [] observation(int episode, int player);

    /** For a player who is to act, true at each legal action. */
    boolean[] legalActions(int episode, int player);

    /** Plays {@code actions[player][episode]} for everyone who is to act, and runs on to the next decisions. */
    void step(int[][] actions);

    /** All that the player has won, once the episode is over. */
    double payoff(int episode, int player);

    /** For a player who is to act, or once the episode is over. */
    TextObservation textObservation(int episode, int player);

    @Override
    void close();
}
