package dev.gamescape.env.batch;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An episode as a spectator sees it, so with what is hidden from the players. Both parts are the game's, and untrusted.
 *
 * @param text one line or several; empty where there is only a picture
 * @param png a picture, if the game draws one
 */
public record Rendering(String text, byte @Nullable [] png) {
    /** Empty if the game gave neither. */
    public static Optional<Rendering> of(String text, byte @Nullable [] png) {
        return text.isBlank() && png == null ? Optional.empty() : Optional.of(new Rendering(text, png));
    }
}
