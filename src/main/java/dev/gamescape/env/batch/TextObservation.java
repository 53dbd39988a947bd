package dev.gamescape.env.batch;

import java.util.function.IntFunction;

/**
 * An episode in words, with nothing that is hidden from the player who sees it.
 *
 * @param informationState the name of what they know, where the game has one
 * @param actionName for their legal actions
 */
public record TextObservation(String informationState, String text, IntFunction<String> actionName) {
    public static TextObservation ended(String text) {
        return new TextObservation("", text, Integer::toString);
    }
}
