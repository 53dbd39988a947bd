package dev.gamescape.cli;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Json;
import dev.gamescape.base.Text;
import dev.gamescape.base.Workers;
import dev.gamescape.env.loading.GameLoader;
import dev.gamescape.run.settings.Assignment;
import dev.gamescape.run.settings.ConfigFile;
import dev.gamescape.run.settings.Resolver;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.settings.Schema;
import dev.gamescape.run.settings.Section;
import dev.gamescape.run.settings.Setting;
import dev.gamescape.run.settings.Settings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code gamescape settings}. */
@Command(
        name = "settings",
        description = "Show the settings that train would use, and what each means.",
        sortOptions = false,
        footer = {
            "",
            "The output is a config for train. Without a game, no recipe is chosen.",
            "  gamescape settings leduc --method psro",
            "  gamescape settings configs/kuhn.yaml --set oracle.updates=50 --json"
        })
final class SettingsCommand implements Runnable {
    private static final int COMMENT_COLUMN = 40;

    @Parameters(
            paramLabel = "GAME|CONFIG",
            arity = "0..1",
            description = "A game, as for --game, or a .yaml file of settings.")
    @Nullable
    String subject;

    @Mixin
    SettingFlags flags;

    @Option(names = "--method", paramLabel = "M", description = "One of " + SettingFlags.METHODS)
    @Nullable
    String method;

    @Mixin
    GameCode code;

    @Mixin
    Output output;

    @Override
    public void run() {
        try (GameLoader games = code.loader()) {
            Settings settings = resolve(games);
            show(settings, observationSizes(settings, games));
        }
    }

    /** Each player's, which a user's own network must take. */
    private static List<Integer> observationSizes(Settings settings, GameLoader games) {
        if (settings.get(RunSchema.GAME).isEmpty()) {
            return List.of();
        }
        try (Workers one = new Workers(1)) {
            return settings.game(games).episodes(one).stream()
                    .flatMap(source -> IntStream.range(0, source.players())
                            .mapToObj(player -> source.observationSpace(player).size()))
                    .toList();
        }
    }

    private void show(Settings settings, List<Integer> observationSizes) {
        Map<String, Object> values = new LinkedHashMap<>();
        List<String> lines = new ArrayList<>();
        for (Section section : Schema.SECTIONS) {
            lines.addAll(List.of("", "# " + section.title()));
            for (Setting<?> setting : section.settings()) {
                Object value = Setting.plain(settings.get(setting));
                values.put(setting.key(), value);
                lines.add(line(setting, value));
            }
        }
        output.result(
                new TreeMap<>(Map.of("settings", values, "observation_sizes", observationSizes)),
                lines.subList(1, lines.size()));
    }

    private Settings resolve(GameLoader games) {
        boolean isConfig = subject != null && ConfigFile.isYaml(subject);
        if (subject != null && !isConfig && flags.game != null) {
            throw new BadInputException("the game is named twice, as " + Text.quoted(subject)
                    + " and with --game; a config's name ends in .yaml");
        }
        List<Assignment> file = SettingFlags.read(isConfig ? Path.of(subject) : null, games);
        List<Assignment> given = flags.flags(
                games,
                SettingFlags.flag(RunSchema.METHOD, method),
                subject == null || isConfig ? null : Assignment.of(RunSchema.GAME, subject, "GAME"));
        return Stream.concat(file.stream(), given.stream()).anyMatch(assignment -> assignment.sets(RunSchema.GAME))
                ? Resolver.resolve(file, given, games)
                : Resolver.withoutGame(file, given);
    }

    /**
     * A line of YAML. Text other than a plain word is quoted as in JSON, and a game that was not named is a comment.
     */
    private static String line(Setting<?> setting, Object value) {
        String text =
                value instanceof String word && !word.matches("[a-z][\\w-]*") ? Json.compact(word) : value.toString();
        String assignment = (value.equals("") ? "# " : "") + setting.key() + ": " + text;
        String choices = setting.range().startsWith("`") ? ". One of " + setting.range() : "";
        return assignment + " ".repeat(Math.max(1, COMMENT_COLUMN - assignment.length())) + "# "
                + (setting.description() + choices).replace("`", "");
    }
}
