package dev.gamescape.rl.rollout;

import dev.gamescape.env.batch.EpisodeRandom;
import dev.gamescape.env.batch.Episodes;

/** Chooses one player's actions in some episodes of a shard. */
interface SeatActor extends AutoCloseable {
    /** Acts in each of its episodes that waits for the player, and returns their number. */
    int act(Episodes episodes, EpisodeRandom random, int firstEpisode, float[][] actions);

    @Override
    default void close() {}
}
