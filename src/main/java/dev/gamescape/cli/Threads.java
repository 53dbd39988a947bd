package dev.gamescape.cli;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Workers;
import picocli.CommandLine.Option;

/** The option for how many cores to use. */
final class Threads {
    private static final int MOST = 1024;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Threads to use; one per core by default. Results do not depend on it.")
    int count = Runtime.getRuntime().availableProcessors();

    Workers start() {
        if (count < 1 || count > MOST) {
            throw new BadInputException("--threads must be from 1 to " + MOST + ", not " + count);
        }
        return new Workers(count);
    }
}
