package dev.gamescape.tools.replay;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One recorded episode.
 *
 * @param seats their names
 * @param policies the name of the policy in each
 * @param frames the start, and the state after each step; fewer than that if the episode was too large to keep
 * @param payoffs null if the episode was given up before its end
 */
public record Replay(
        List<String> seats, List<String> policies, List<Frame> frames, int steps, double @Nullable [] payoffs) {
    /**
     * What a spectator sees.
     *
     * @param moves those that led here
     */
    public record Frame(String text, byte @Nullable [] png, List<Move> moves) {
        /** About the characters that it adds to a page. */
        long size() {
            return text.length()
                    + (png == null ? 0 : 4L * png.length / 3)
                    + moves.stream().mapToInt(move -> 32 + move.action.length()).sum();
        }
    }

    /** An action, in the game's words. */
    public record Move(int player, String action) {}
}
