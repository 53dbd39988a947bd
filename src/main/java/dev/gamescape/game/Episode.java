package dev.gamescape.game;

import java.util.Map;
import java.util.Optional;

/**
 * One episode of an {@link Environment}. It is mutable and is used by one thread at a time. It is over when no player
 * is acting. Callers keep the arrays that they get and do not change them, and neither may the episode.
 */
public interface Episode {
    /**
     * Whether the next {@link #step} needs an action of this player's. Any number of players may act at once.
     *
     * @param player from 0
     * @return false while the player waits, and once their episode is over
     */
    boolean isActing(int player);

    /**
     * What a player sees, where their space is one of floats.
     *
     * @param player one who is acting, or whose episode was truncated
     * @return the flat observation
     */
    default float[] observation(int player) {
        throw new IllegalStateException("an observation space of floats needs Episode.observation");
    }

    /**
     * What a player sees, where their space is one of bytes.
     *
     * @param player one who is acting, or whose episode was truncated
     * @return the flat observation
     */
    default byte[] byteObservation(int player) {
        throw new IllegalStateException("an observation space of bytes needs Episode.byteObservation");
    }

    /**
     * The action mask: the options of the first choice, then those of the second, and so on.
     *
     * @param player one who is acting
     * @return true at each legal option, with at least one for each choice; empty where all are legal
     */
    default Optional<boolean[]> legalActions(int player) {
        return Optional.empty();
    }

    /**
     * Plays the actions of all who are acting, and runs on to the next decision or to the end.
     *
     * @param actions valid during this call only
     */
    void step(Actions actions);

    /**
     * The reward of the last {@link #step}. A player's payoff is the sum of their rewards.
     *
     * @param player any, also one who did not act
     * @return a finite number
     */
    double reward(int player);

    /**
     * Whether a limit cut the player's episode short. The learner then counts the value of the last observation.
     *
     * @param player any, once the episode is over
     * @return false where the episode terminated by its rules
     */
    default boolean isTruncated(int player) {
        return false;
    }

    /**
     * The episode in words, for a person who plays.
     *
     * @param player one who is acting, or any once the episode is over
     * @return text that holds nothing that is hidden from the player
     */
    default String describe(int player) {
        return "";
    }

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
