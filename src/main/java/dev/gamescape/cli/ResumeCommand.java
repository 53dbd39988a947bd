package dev.gamescape.cli;

import dev.gamescape.run.settings.Assignment;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.train.Training;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code gamescape resume}. */
@Command(
        name = "resume",
        description = "Resume a run from its last checkpoint, or extend a finished run.",
        sortOptions = false,
        footer = {"", "On the same kind of CPU the result is that of an uninterrupted run, bit for bit."})
final class ResumeCommand implements Runnable {
    @Parameters(paramLabel = "DIR", description = "The run's folder.")
    Path folder;

    @Option(names = "--iterations", paramLabel = "N", description = "A new total number of iterations.")
    @Nullable
    String iterations;

    @Option(names = "--budget", paramLabel = "N", description = "A new limit on responses per population; 0 for none.")
    @Nullable
    String budget;

    @Mixin
    BudgetFlags limits;

    @Option(names = "--without", paramLabel = "ACTION", description = "For a balance run: more actions to do without.")
    List<String> without = new ArrayList<>();

    @Mixin
    PolicyFlags policies;

    @Option(names = "--game", paramLabel = "G", description = GameCode.RELOCATION_HELP)
    @Nullable
    String game;

    @Option(names = "--device", paramLabel = "D", description = SettingFlags.DEVICE_HELP + " The run's own by default.")
    @Nullable
    String device;

    @Mixin
    TrainingFlags execution;

    @Mixin
    Output output;

    @Override
    public void run() {
        if (StylesResume.ran(this)) {
            return;
        }
        List<Assignment> totals = Stream.of(
                        SettingFlags.flag(RunSchema.ITERATIONS, iterations),
                        SettingFlags.flag(RunSchema.BUDGET, budget),
                        BalanceCommand.moreWithout(folder, without),
                        SettingFlags.flag(RunSchema.STEPS, limits.steps),
                        SettingFlags.flag(RunSchema.TIME, limits.time))
                .filter(Objects::nonNull)
                .toList();
        Assignment otherDevice = SettingFlags.flag(RunSchema.DEVICE, device);
        TrainingView.run(
                folder,
                execution,
                execution.code.loader().relocate(game),
                output,
                resources -> Training.resume(
                        folder,
                        Stream.concat(totals.stream(), policies.assignments().stream())
                                .toList(),
                        otherDevice,
                        resources,
                        output.err()::println));
    }
}
