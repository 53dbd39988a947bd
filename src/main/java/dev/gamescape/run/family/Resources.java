package dev.gamescape.run.family;

import dev.gamescape.base.Workers;
import dev.gamescape.env.loading.GameLoader;
import dev.gamescape.run.cluster.Cluster;
import org.jspecify.annotations.Nullable;

/** What a command computes with: threads, games, and perhaps a cluster. It owns them. */
public record Resources(
        Workers workers, GameLoader games, @Nullable Cluster cluster) implements AutoCloseable {
    /** On this machine alone. */
    public static Resources local(int threads, GameLoader games) {
        return new Resources(new Workers(threads), games, null);
    }

    @Override
    public void close() {
        workers.close();
        games.close();
        if (cluster != null) {
            cluster.close();
        }
    }
}
