package dev.gamescape.cli;

import dev.gamescape.env.loading.GameLoader;
import dev.gamescape.run.settings.Assignment;
import dev.gamescape.run.settings.NetworkSchema;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.settings.Setting;
import dev.gamescape.run.store.RunConfig;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that set a new run's settings. */
class SettingFlags {
    static final String DEVICE_HELP = "auto, cpu, cuda or cuda:N. auto takes CUDA where it works, and says so.";

    static final String METHODS = "diverse-psro (the default), psro, rectified-psro, pipeline-psro, self-play, "
            + "double-oracle, fictitious-play, smooth-fictitious-play, diverse-fictitious-play, alpha-psro, "
            + "diverse-alpha-psro, mmd.";

    @Option(
            names = "--game",
            paramLabel = "G",
            description = "A game that games lists, a file, openspiel:NAME, pettingzoo:MODULE, "
                    + "vector:FILE.py:CLASS, gym:FILE.py:CLASS, pgx:NAME or pgx:FILE.py:CLASS.")
    @Nullable
    String game;

    @Option(
            names = "--recipe",
            paramLabel = "R",
            description = "The defaults: a name that recipes lists, or a .yaml file. By default the game decides.")
    @Nullable
    String recipe;

    @Option(
            names = "--network",
            paramLabel = "FILE.onnx",
            description = "Your own network, from the flat observation to features. Gamescape adds the heads.")
    @Nullable
    String network;

    @Option(names = "--seed", paramLabel = "N", description = "The random seed; 0 by default.")
    @Nullable
    String seed;

    @Option(names = "--iterations", paramLabel = "N", description = "Iterations to run; each adds policies.")
    @Nullable
    String iterations;

    @Mixin
    BudgetFlags budget;

    @Mixin
    PolicyFlags policies;

    @Option(names = "--device", paramLabel = "D", description = DEVICE_HELP)
    @Nullable
    String device;

    @Option(
            names = "--set",
            paramLabel = "a.b=c",
            description = "Any setting that settings lists, as in --set diversity.weight=0.5. Repeatable.")
    List<String> changes = new ArrayList<>();

    /** What a config file assigns, if there is one. */
    static List<Assignment> read(@Nullable Path config, GameLoader games) {
        if (config == null) {
            return List.of();
        }
        return RunConfig.read(config, games).stream()
                .map(line -> line.qualified(games))
                .toList();
    }

    /** What the flags assign, with {@code more} flags of the command's own. */
    List<Assignment> flags(GameLoader games, @Nullable Assignment... more) {
        Stream<@Nullable Assignment> named = Stream.concat(
                Stream.of(
                        flag(RunSchema.GAME, game),
                        flag(RunSchema.RECIPE, recipe),
                        network == null ? null : Assignment.of(NetworkSchema.FILE, network, "--network"),
                        flag(RunSchema.SEED, seed),
                        flag(RunSchema.ITERATIONS, iterations),
                        flag(RunSchema.STEPS, budget.steps),
                        flag(RunSchema.TIME, budget.time),
                        flag(RunSchema.DEVICE, device)),
                Stream.of(more));
        return Stream.of(
                        changes.stream().map(Assignment::parse),
                        policies.assignments().stream(),
                        named.filter(Objects::nonNull))
                .flatMap(flags -> flags)
                .map(flag -> flag.qualified(games))
                .toList();
    }

    /** The assignment that a setting's own flag makes, if it was given. */
    static @Nullable Assignment flag(Setting<?> setting, @Nullable String text) {
        return text == null ? null : new Assignment(setting.key(), text, "--" + setting.key());
    }
}
