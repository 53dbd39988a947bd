package dev.gamescape.episode;

import java.util.function.IntFunction;

/**
 * An episode in words, with nothing that is hidden from the player whose scene it is.
 *
 * @param informationState the name of what they know, where the game has one
 * @param actionName for their legal actions
 */
public record Scene(String informationState, String text, IntFunction<String> actionName) {
    public static Scene ended(String text) {
        return new Scene("", text, Integer::toString);
    }
}
