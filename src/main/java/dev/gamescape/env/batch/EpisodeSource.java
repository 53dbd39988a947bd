package dev.gamescape.env.batch;

/** A game as the batched simulator needs it: many episodes at a time. */
public interface EpisodeSource {
    int observationSize();

    int actionCount();

    /**
     * Begins the episodes from number {@code first} on, and runs each to its first decision. What chance does in an
     * episode depends only on the seed and the episode's number.
     */
    Episodes begin(int first, int count, long seed);

    /** Into how many parts, each for a thread of its own, a batch is worth cutting. */
    int shards();
}
