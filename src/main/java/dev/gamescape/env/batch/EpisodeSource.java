package dev.gamescape.env.batch;

import dev.gamescape.game.ActionSpace;
import dev.gamescape.game.ObservationSpace;
import java.util.List;

/** A game as the batched simulator needs it: a vectorised environment. */
public interface EpisodeSource {
    int players();

    ObservationSpace observationSpace(int player);

    ActionSpace actionSpace(int player);

    /**
     * Begins the episodes from number {@code first} on, and runs each to its first decision. What chance does in an
     * episode depends only on the seed and the episode's number.
     */
    Episodes begin(int first, int count, long seed);

    /** Into how many shards, each for a thread of its own, a batch is worth cutting. */
    int shards();

    /** As {@link #begin}, for episodes that are to be {@linkplain Episodes#render rendered}, which may be slower. */
    default Episodes beginRendered(int first, int count, long seed) {
        return begin(first, count, seed);
    }

    /** The options, such as characters, of which the game gives a player one as an episode begins. Most have none. */
    default List<String> listedOptions(int player) {
        return List.of();
    }

    /**
     * As {@link #begin}, in a game that lists options.
     *
     * @param picks by episode and player, a place in their {@link #listedOptions}, or -1 where they have none
     */
    default Episodes beginWithPicks(int first, long seed, int[][] picks, boolean rendered) {
        throw new IllegalStateException("the game lists no options");
    }

    /** The game as a learner trains in it. */
    default EpisodeSource forLearners() {
        return this;
    }

    /** The game's own form of a player's spaces, and its names for their parts. */
    default Layout layout(int player) {
        return Layout.of(observationSpace(player), actionSpace(player));
    }
}
