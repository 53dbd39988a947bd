package dev.gamescape.game;

import java.util.Map;
import java.util.Optional;
import java.util.function.IntConsumer;

/**
 * One episode in progress. A state is mutable and is used by one thread at a time. It draws no random numbers: chance
 * is a turn like any other. Callers do not change the arrays that they get, and a state does not change them later.
 */
public interface State {
    /**
     * What happens next.
     *
     * @return who acts, or that the episode is over
     */
    Turn turn();

    /**
     * Who acts on a turn of one player. A game of more than two players overrides this.
     *
     * @return the player for whom {@link Turn#of} gave the turn
     */
    default int actingPlayer() {
        return turn() == Turn.FIRST ? 0 : 1;
    }

    /**
     * The distribution of a {@link Turn#CHANCE} turn.
     *
     * @return the probability of each outcome; they add up to one, and some may be zero
     */
    default double[] chanceProbabilities() {
        throw new IllegalStateException("this game has no chance events");
    }

    /**
     * The action mask.
     *
     * @param player one who is to act
     * @return an entry per action of the game, true where it is legal; at least one is
     */
    boolean[] legalActions(int player);

    /**
     * The input of a player's network.
     *
     * @param player one who is to act
     * @return {@link Game#observationSize} features, which depend on their information state alone
     */
    float[] observation(int player);

    /**
     * An optional, faster form of {@link #observation} for features that are all 0 or 1. Training then allocates no
     * array at each step.
     *
     * @param player one who is to act
     * @param active to be called with the index of each feature that is 1, in any order
     * @return true if the features were listed; false, without any call, to leave this state to {@link #observation}
     */
    default boolean forEachActiveFeature(int player, IntConsumer active) {
        return false;
    }

    /**
     * A player's information state.
     *
     * @param player one who is to act
     * @return a name for all that they know; states that they cannot tell apart share it
     */
    String informationState(int player);

    /**
     * Describes a decision to a person who plays.
     *
     * @param player one who is to act
     * @return all that they know, in one line or several
     */
    default String describeTurn(int player) {
        return informationState(player);
    }

    /**
     * Names an action as it is called in this state.
     *
     * @param player one who is to act
     * @param action a legal action
     * @return its name, or empty to leave it to {@link Game#actionName}
     */
    default Optional<String> describeAction(int player, int action) {
        return Optional.empty();
    }

    /**
     * Describes how the episode ended, once it is over.
     *
     * @param player the one who reads it
     * @return words that hold nothing that stays hidden from that player
     */
    default String describeEnd(int player) {
        return "";
    }

    /**
     * Plays a turn of one player or of chance.
     *
     * @param action a legal action of the one player who is to act, or a possible outcome of chance
     */
    default void apply(int action) {
        throw new IllegalStateException("in this game the players always act at once");
    }

    /**
     * Plays a {@link Turn#BOTH} turn.
     *
     * @param first a legal action of player 0
     * @param second a legal action of player 1
     */
    default void applyBoth(int first, int second) {
        throw new IllegalStateException("in this game the players never act at once");
    }

    /**
     * A player's payoff, once the episode is {@link Turn#OVER}.
     *
     * @param player from 0
     * @return all that they have won
     */
    double payoff(int player);

    /**
     * Copies the state.
     *
     * @return an equal state that changes independently of this one
     */
    State copy();

    /**
     * The episode as a spectator sees it, for replays.
     *
     * @return one line or several, which may show what is hidden from the players; empty for none
     */
    default String renderText() {
        return "";
    }

    /**
     * The same as a picture.
     *
     * @return the bytes of a PNG file; empty for none
     */
    default Optional<byte[]> renderPng() {
        return Optional.empty();
    }

    /**
     * How a player played, in the game's own terms, such as the workers built or the turn of the first attack. Styles
     * are made to differ in these features, and reports show them.
     *
     * @param player any, once the episode is over
     * @return a finite number for each feature, by its name; empty to go by observations and actions
     */
    default Map<String, Double> behaviour(int player) {
        return Map.of();
    }
}
