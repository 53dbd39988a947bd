package dev.gamescape.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What a run may spend in all. */
final class BudgetFlags {
    @Option(names = "--steps", paramLabel = "N", description = "The run's total of decisions, as in 2e9.")
    @Nullable
    String steps;

    @Option(names = "--time", paramLabel = "T", description = "The run's total of time, as in 90s, 10m or 8h.")
    @Nullable
    String time;
}
