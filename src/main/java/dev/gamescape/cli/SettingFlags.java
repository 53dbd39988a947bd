package dev.gamescape.cli;

import dev.gamescape.settings.Assignment;
import dev.gamescape.settings.ConfigFile;
import dev.gamescape.settings.Resolver;
import dev.gamescape.settings.Schema;
import dev.gamescape.settings.Setting;
import dev.gamescape.settings.Settings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The config file and the flags that set a new run's settings. */
final class SettingFlags {
    static final String DEVICE_HELP = "auto, cpu, cuda or cuda:N. auto takes CUDA where it works, and says so.";

    @Parameters(paramLabel = "CONFIG", arity = "0..1", description = "A YAML file of settings. Flags win over it.")
    @Nullable
    Path config;

    @Option(names = "--game", paramLabel = "G", description = "As in leduc or 'blotto(coins=10,fields=3)'; see games.")
    @Nullable
    String game;

    @Option(names = "--iterations", paramLabel = "N", description = "Iterations to run; each adds policies.")
    @Nullable
    String iterations;

    @Option(names = "--device", paramLabel = "D", description = DEVICE_HELP)
    @Nullable
    String device;

    @Option(
            names = "--set",
            paramLabel = "a.b=c",
            description = "Any setting of docs/settings.md, as in --set diversity.weight=0.5. Repeatable.")
    List<String> changes = new ArrayList<>();

    /** The settings, with {@code more} flags of the command's own. */
    Settings resolve(@Nullable Assignment... more) {
        Stream<@Nullable Assignment> named = Stream.concat(
                Stream.of(flag(Schema.GAME, game), flag(Schema.ITERATIONS, iterations), flag(Schema.DEVICE, device)),
                Stream.of(more));
        List<Assignment> flags = Stream.concat(changes.stream().map(Assignment::parse), named.filter(Objects::nonNull))
                .toList();
        return Resolver.resolve(config == null ? List.of() : ConfigFile.read(config), flags);
    }

    /** The assignment that a setting's own flag makes, if it was given. */
    static @Nullable Assignment flag(Setting<?> setting, @Nullable String text) {
        return text == null ? null : new Assignment(setting.key(), text, "--" + setting.key());
    }
}
