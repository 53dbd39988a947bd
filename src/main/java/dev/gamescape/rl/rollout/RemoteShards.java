package dev.gamescape.rl.rollout;

import dev.gamescape.game.Policy;
import java.util.List;
import java.util.Optional;

/** Other processes that play the shards of a batch, each by {@link BatchedSimulator#play}. */
@FunctionalInterface
public interface RemoteShards {
    /** Each shard in order; empty where it had not ended after one segment. */
    List<Optional<PlayedShard>> play(RemoteBatch<Policy> batch);
}
