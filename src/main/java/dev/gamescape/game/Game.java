package dev.gamescape.game;

import java.util.List;

/**
 * The rules of a game. A game is immutable and is shared between threads; play happens in a {@link State}.
 *
 * <p>The players are numbered from 0. They have perfect recall, and every episode ends.
 */
public interface Game {
    /**
     * The game's name, by which a stored run finds it again.
     *
     * @return the name with its parameters, such as {@code blotto(coins=10,fields=3)}
     */
    String name();

    /**
     * The number of players. More than two move one at a time, and {@link State#actingPlayer} says whose turn it is.
     *
     * @return from 2 to 100
     */
    default int playerCount() {
        return 2;
    }

    /**
     * The size of the action space.
     *
     * @return the number of actions; they are numbered from 0, alike for all players
     */
    int actionCount();

    /**
     * The number of features.
     *
     * @return the length of every {@linkplain State#observation observation}
     */
    int observationSize();

    /**
     * The axes of an observation, as {@link ObservationSpace} reads them. A board can then get a convolutional network.
     *
     * @return lengths whose product is {@link #observationSize}
     */
    default int[] observationShape() {
        return new int[] {observationSize()};
    }

    /**
     * Starts an episode.
     *
     * @return always the same state, before any chance event
     */
    State newState();

    /**
     * Whether the game is zero-sum.
     *
     * @return true if the payoffs always add up to zero
     */
    boolean isZeroSum();

    /**
     * Whether the game is symmetric. Only then may two players share one population, so observations must not reveal
     * which player is which.
     *
     * @return true if exchanging two policies exchanges their expected payoffs
     */
    default boolean isSymmetric() {
        return false;
    }

    /**
     * Names an action for people.
     *
     * @param action from 0
     * @return the action in words
     */
    default String actionName(int action) {
        return Integer.toString(action);
    }

    /**
     * Names the features of an observation for people.
     *
     * @return {@link #observationSize} names, or none
     */
    default List<String> featureNames() {
        return List.of();
    }
}
