package dev.gamescape.cli;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Workers;
import dev.gamescape.env.loading.GameLoader;
import dev.gamescape.run.cluster.Cluster;
import dev.gamescape.run.family.Resources;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option for how many cores to use. */
final class Threads {
    private static final int MAX_THREADS = 1024;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Threads to use; one per core by default. Results do not depend on it.")
    @Nullable
    Integer count;

    /** On a cluster each running task has a thread that waits for it, so there are as many as it has slots. */
    Resources start(GameLoader games, @Nullable String sparkMaster) {
        if (count != null && (count < 1 || count > MAX_THREADS)) {
            throw new BadInputException("--threads must be from 1 to " + MAX_THREADS + ", not " + count);
        }
        Cluster cluster = sparkMaster == null ? null : Cluster.spark(sparkMaster);
        int available = Math.max(Runtime.getRuntime().availableProcessors(), cluster == null ? 1 : cluster.slots());
        return new Resources(new Workers(count == null ? Math.min(MAX_THREADS, available) : count), games, cluster);
    }
}
