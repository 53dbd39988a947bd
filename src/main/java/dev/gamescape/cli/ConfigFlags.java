package dev.gamescape.cli;

import dev.gamescape.env.builtin.GameSpecs;
import dev.gamescape.env.loading.GameLoader;
import dev.gamescape.run.settings.Assignment;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Parameters;

/** The flags that set a new run's settings, with a config file under them. */
final class ConfigFlags extends SettingFlags {
    @Parameters(paramLabel = "CONFIG", arity = "0..1", description = "A YAML file of settings. Flags win over it.")
    @Nullable
    Path config;

    /** A short name for what was asked for. */
    String name() {
        return Stream.of(config == null ? null : config.getFileName(), game)
                .filter(Objects::nonNull)
                .map(part -> GameSpecs.slug(part.toString()))
                .collect(Collectors.joining("-"));
    }

    List<Assignment> file(GameLoader games) {
        return read(config, games);
    }
}
