package dev.gamescape.game;

/**
 * The rules of a two-player game. A game is immutable and is shared between threads; play happens in a {@link State}.
 *
 * <p>The players are 0 and 1. They have perfect recall, and every episode ends.
 */
public interface Game {
    /** The name with its parameters, such as {@code blotto(coins=10,fields=3)}. */
    String name();

    /** The number of actions. They are numbered from 0, alike for both players. */
    int actionCount();

    /** The length of every {@linkplain State#observation observation}. */
    int observationSize();

    /**
     * The axes of an observation, as {@link ObservationSpace} reads them. A board can then get a convolutional network.
     *
     * @return lengths whose product is {@link #observationSize}
     */
    default int[] observationShape() {
        return new int[] {observationSize()};
    }

    /** A new episode, before any chance event. It is always the same state. */
    State newState();

    /** Whether the two payoffs always add up to zero. */
    boolean isZeroSum();

    /**
     * Whether the players are symmetric: exchanging two policies exchanges their expected payoffs. Only then may the
     * players share one population, so observations must not tell the seats apart.
     */
    default boolean isSymmetric() {
        return false;
    }

    /** The action in words. */
    default String actionName(int action) {
        return Integer.toString(action);
    }
}
