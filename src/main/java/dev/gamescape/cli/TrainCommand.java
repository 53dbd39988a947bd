package dev.gamescape.cli;

import dev.gamescape.base.BadInputException;
import dev.gamescape.env.builtin.GameSpecs;
import dev.gamescape.env.loading.GameLoader;
import dev.gamescape.run.settings.Assignment;
import dev.gamescape.run.settings.LeagueSchema;
import dev.gamescape.run.settings.Resolver;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.settings.Settings;
import dev.gamescape.run.train.RunPlan;
import dev.gamescape.run.train.Training;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code gamescape train}. */
@Command(
        name = "train",
        description = "Train populations, with a checkpoint after every iteration.",
        sortOptions = false,
        footer = {
            "",
            "A game alone is enough: every game has defaults, which the settings command shows.",
            "  gamescape train configs/leduc.yaml",
            "  gamescape train --game kuhn --method psro --seed 3 --set oracle.updates=50"
        })
final class TrainCommand implements Runnable {
    @Mixin
    ConfigFlags flags;

    @Option(names = "--method", paramLabel = "M", description = "One of " + SettingFlags.METHODS)
    @Nullable
    String method;

    @Option(names = "--out", paramLabel = "DIR", description = "The run's folder; runs/GAME-METHOD-SEED by default.")
    @Nullable
    Path out;

    @Option(
            names = "--from",
            paramLabel = "DIR",
            description = "Begin with the populations and the settings of this run, which stays as it is.")
    @Nullable
    Path from;

    @Mixin
    TrainingFlags execution;

    @Mixin
    Output output;

    @Override
    public void run() {
        long began = System.nanoTime();
        try (GameLoader games = execution.code.loader()) {
            List<Assignment> given = flags.flags(games, SettingFlags.flag(RunSchema.METHOD, method));
            RunPlan plan = from == null
                    ? RunPlan.of(Resolver.resolve(flags.file(games), given, games), games)
                    : RunPlan.from(from, flags.file(games), given, games);
            if (from != null && !plan.settings().get(LeagueSchema.IMITATE).isEmpty()) {
                throw new BadInputException(
                        "--imitate and --from both say what the learner starts as; give one of them");
            }
            Path folder = out == null ? defaultFolder(plan.settings()) : out;
            TrainingView.run(
                    folder,
                    execution,
                    games,
                    output,
                    resources -> Training.begin(plan, folder, resources).countingFrom(began));
        }
    }

    private static Path defaultFolder(Settings settings) {
        return Path.of(
                "runs",
                GameSpecs.slug(settings.get(RunSchema.GAME)) + "-" + settings.get(RunSchema.METHOD) + "-"
                        + settings.get(RunSchema.SEED));
    }
}
