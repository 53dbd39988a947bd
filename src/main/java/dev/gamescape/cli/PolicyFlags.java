package dev.gamescape.cli;

import dev.gamescape.run.policy.PolicyNames;
import dev.gamescape.run.settings.Assignment;
import dev.gamescape.run.settings.DiversitySchema;
import dev.gamescape.run.settings.LeagueSchema;
import dev.gamescape.run.settings.SolverSchema;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The user's own policies, solver and measure in a run. On resuming, they say where those are now. */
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

    @Option(
            names = "--solver",
            paramLabel = "S",
            description = "The meta-solver: one that solve takes, python:FILE.py:NAME or java:CLASS.")
    @Nullable
    String solver;

    @Option(
            names = "--diversity",
            paramLabel = "D",
            description =
                    "The measure of diversity: cardinality, frobenius, policy-kl, python:FILE.py:NAME or java:CLASS.")
    @Nullable
    String diversity;

    List<Assignment> assignments() {
        List<Assignment> given = new ArrayList<>();
        if (solver != null) {
            given.add(Assignment.of(SolverSchema.KIND, solver, "--solver"));
        }
        if (diversity != null) {
            given.add(Assignment.of(DiversitySchema.MEASURE, diversity, "--diversity"));
        }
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
