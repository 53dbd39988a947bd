package dev.gamescape.cli;

import dev.gamescape.env.loading.GameLoader;
import dev.gamescape.run.family.Resources;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Where training runs, and what code it may use. */
final class TrainingFlags {
    @Mixin
    Threads threads;

    @Option(
            names = "--spark",
            paramLabel = "MASTER",
            description = "Run the tasks on Apache Spark, as with local[2] or "
                    + "spark://HOST:7077. Results do not depend on it.")
    @Nullable
    String spark;

    @Mixin
    GameCode code;

    Resources start(GameLoader games) {
        return threads.start(games, spark);
    }
}
