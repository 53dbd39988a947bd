package dev.gamescape.game;

import java.util.List;

/**
 * A game that is given as a simulator: it pays rewards along the way, draws its own random numbers, and need not be
 * enumerable. It is immutable and is shared between threads; play happens in an {@link Episode}.
 *
 * <p>A {@link Game} says more about its rules, and so can also be measured exactly.
 */
public interface Environment {
    /**
     * The environment's name.
     *
     * @return the name with its parameters, such as {@code tag(size=7)}
     */
    String name();

    /**
     * The number of players, who are numbered from 0.
     *
     * @return 2 or more
     */
    default int players() {
        return 2;
    }

    /**
     * What a player sees.
     *
     * @param player from 0
     * @return the same space at every call
     */
    ObservationSpace observationSpace(int player);

    /**
     * What a player can do.
     *
     * @param player from 0
     * @return the same space at every call
     */
    ActionSpace actionSpace(int player);

    /**
     * Begins an episode. Every episode ends.
     *
     * @param seed decides all that is random in it: equal seeds and actions give equal episodes
     * @return the episode at its first decision
     */
    Episode reset(long seed);

    /**
     * Begins an episode in which each player has one of their {@link #options}. The command {@code balance} calls it.
     *
     * @param seed as in {@link #reset(long)}
     * @param picks the name of each player's option; empty for a player who has none
     * @return the episode at its first decision
     */
    default Episode reset(long seed, List<String> picks) {
        throw new IllegalStateException("an environment with options needs reset(seed, picks)");
    }

    /**
     * The characters, decks or the like, of which a player is given one before an episode begins.
     *
     * @param player from 0
     * @return their names, or none
     */
    default List<String> options(int player) {
        return List.of();
    }

    /**
     * Whether one player's gain is the others' loss.
     *
     * @return true if the rewards of every episode add up to zero
     */
    default boolean isZeroSum() {
        return false;
    }

    /**
     * Whether two players may share a population.
     *
     * @return true if their spaces are equal, and exchanging their policies exchanges their expected payoffs
     */
    default boolean isSymmetric() {
        return false;
    }

    /**
     * Names the features of a player's flat observation for people.
     *
     * @param player from 0
     * @return a name for each feature, or none
     */
    default List<String> featureNames(int player) {
        return List.of();
    }

    /**
     * Names the components of a player's action, such as {@code build} and {@code stance}.
     *
     * @param player from 0
     * @return a name for each of the {@linkplain ActionSpace#components components}, or none
     */
    default List<String> componentNames(int player) {
        return List.of();
    }

    /**
     * Names the options of a choice, such as {@code defend} and {@code attack}.
     *
     * @param player from 0
     * @param component from 0; a discrete space has only that one
     * @return a name for each option, or none
     */
    default List<String> optionNames(int player, int component) {
        return List.of();
    }
}
