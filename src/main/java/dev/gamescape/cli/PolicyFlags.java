package dev.gamescape.cli;

import dev.gamescape.run.policy.PolicyNames;
import dev.gamescape.run.settings.Assignment;
import dev.gamescape.run.settings.LeagueSchema;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The user's own policies in a run. On resuming, they say where those are now. */
final class PolicyFlags {
    @Option(
            names = "--opponent",
            paramLabel = "P",
            description = "A fixed member that is always met: " + PolicyNames.HELP + ". Repeatable.")
    List<String> opponents = new ArrayList<>();

    @Option(names = "--imitate", paramLabel = "P", description = "Start the learner as a clone of this policy.")
    @Nullable
    String imitate;

    @Option(
            names = "--monitor",
            paramLabel = "P",
            description = "Score against this policy at each iteration, and never train on it. Repeatable.")
    List<String> monitors = new ArrayList<>();

    List<Assignment> assignments() {
        List<Assignment> given = new ArrayList<>();
        if (!opponents.isEmpty()) {
            given.add(Assignment.of(LeagueSchema.OPPONENTS, opponents, "--opponent"));
        }
        if (imitate != null) {
            given.add(Assignment.of(LeagueSchema.IMITATE, imitate, "--imitate"));
        }
        if (!monitors.isEmpty()) {
            given.add(Assignment.of(LeagueSchema.MONITORS, monitors, "--monitor"));
        }
        return given;
    }
}
