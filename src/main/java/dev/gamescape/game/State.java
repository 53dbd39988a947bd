package dev.gamescape.game;

import java.util.Optional;

/**
 * One episode in progress. A state is mutable and is used by one thread at a time. It draws no random numbers: chance
 * is a turn like any other. Callers do not change the arrays that they get, and a state does not change them later.
 */
public interface State {
    /** What happens next. */
    Turn turn();

    /** On a {@link Turn#CHANCE} turn, the probability of each outcome. They add up to one, and some may be zero. */
    default double[] chanceProbabilities() {
        throw new IllegalStateException("this game has no chance events");
    }

    /** For a player who is to act, one place per action of the game: true where it is legal. At least one is. */
    boolean[] legalActions(int player);

    /** For a player who is to act, what their network sees. It depends on their information state alone. */
    float[] observation(int player);

    /** For a player who is to act, a name for all that they know. States that they cannot tell apart share it. */
    String informationState(int player);

    /** For a player who is to act, all that they know, in words for a person who plays. It may take several lines. */
    default String describeTurn(int player) {
        return informationState(player);
    }

    /** For a player who is to act, what a legal action is called here. Empty leaves it to {@link Game#actionName}. */
    default Optional<String> describeAction(int player, int action) {
        return Optional.empty();
    }

    /** Once the episode is over, how it ended, in words that hold nothing that stays hidden from the player. */
    default String describeEnd(int player) {
        return "";
    }

    /** Plays the legal action of the one player who is to act, or a possible outcome of chance. */
    default void apply(int action) {
        throw new IllegalStateException("in this game the players always act at once");
    }

    /** On a {@link Turn#BOTH} turn, plays a legal action of each player. */
    default void applyBoth(int first, int second) {
        throw new IllegalStateException("in this game the players never act at once");
    }

    /** Once the episode is {@link Turn#OVER}, all that the player has won. */
    double payoff(int player);

    /** An equal state that goes on independently of this one. */
    State copy();
}
