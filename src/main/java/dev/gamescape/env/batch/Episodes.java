package dev.gamescape.env.batch;

import dev.gamescape.env.tree.Observations;
import java.util.Map;
import java.util.Optional;

/**
 * Live episodes, numbered from 0. Each waits for some players, or is over. Callers keep the arrays that they get, so
 * those never change.
 */
public interface Episodes extends AutoCloseable {
    boolean isActing(int episode, int player);

    /** What a player sees who is acting or was truncated, in a space of floats. */
    float[] observation(int episode, int player);

    /** The same in a space of bytes. */
    default byte[] byteObservation(int episode, int player) {
        throw new IllegalStateException("the observations are floats");
    }

    /** For a player who is acting, a mask of their space's {@code maskSize}: true at each legal option. */
    boolean[] legalActions(int episode, int player);

    /** Appends an acting player's observation of floats and mask to some rows, and returns its number there. */
    default int addDecision(int episode, int player, Observations rows) {
        return rows.add(observation(episode, player), legalActions(episode, player));
    }

    /**
     * Plays the actions of all who are acting, and runs on to the next decisions.
     *
     * @param actions indexed {@code [player][episode * components + component]}. A choice is a whole number from 0
     */
    void step(float[][] actions);

    /** The sum of the player's rewards so far. It is up to date when they are acting, and once the episode is over. */
    double payoff(int episode, int player);

    /** Once the episode is over: whether a limit cut it short for this player. Their last observation is then kept. */
    default boolean isTruncated(int episode, int player) {
        return false;
    }

    /** For a player who is acting, or once the episode is over. */
    TextObservation textObservation(int episode, int player);

    /** What a spectator sees now, if the game shows anything. It needs {@link EpisodeSource#beginRendered}. */
    default Optional<Rendering> render(int episode) {
        return Optional.empty();
    }

    /**
     * Once the episode is over, the game's own behaviour features of a player, by name and in a fixed order. They are
     * finite. A game may have none, or leave one out of an episode in which it did not occur.
     */
    default Map<String, Double> behaviour(int episode, int player) {
        return Map.of();
    }

    @Override
    void close();
}
