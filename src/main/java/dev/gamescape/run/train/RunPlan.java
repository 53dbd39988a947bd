package dev.gamescape.run.train;

import dev.gamescape.base.BadInputException;
import dev.gamescape.env.builtin.LoadedGame;
import dev.gamescape.env.loading.GameLoader;
import dev.gamescape.run.settings.Assignment;
import dev.gamescape.run.settings.OracleKind;
import dev.gamescape.run.settings.OracleSchema;
import dev.gamescape.run.settings.Resolver;
import dev.gamescape.run.settings.Setting;
import dev.gamescape.run.settings.Settings;
import dev.gamescape.run.store.InitialPopulation;
import dev.gamescape.run.store.StoredRun;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A new run's settings and game, and the populations that it takes over, if any. */
public record RunPlan(
        Settings settings, LoadedGame game, @Nullable InitialPopulation initialPopulation) {
    /** The settings that make a stored policy what it is. */
    private static final Pattern BINDING =
            Pattern.compile("game|network\\..*|population\\.shared|oracle\\.kind|table\\..*");

    public static RunPlan of(Settings settings, GameLoader games) {
        return new RunPlan(settings, settings.game(games), null);
    }

    /** A run that starts from a stored one's populations. Settings that are not given or bound take their defaults. */
    public static RunPlan from(Path folder, List<Assignment> file, List<Assignment> flags, GameLoader games) {
        StoredRun source = StoredRun.open(folder);
        LoadedGame game = source.game(games);
        List<Assignment> bound = source.settings().values().entrySet().stream()
                .filter(entry -> BINDING.matcher(entry.getKey()).matches())
                .map(entry -> new Assignment(entry.getKey(), entry.getValue().toString(), folder.toString()))
                .toList();
        Settings settings =
                Resolver.resolve(Stream.concat(bound.stream(), file.stream()).toList(), flags, asked -> game);
        for (Assignment had : bound) {
            Object asked = settings.get(had.setting());
            if (!had.value().equals(asked)
                    && !(had.sets(OracleSchema.KIND)
                            && areAlike(had.as(OracleSchema.KIND), settings.get(OracleSchema.KIND), game))) {
                throw had.refused("its policies are for " + had.key() + "=" + had.text()
                        + ", so a run from them cannot have " + Setting.plain(asked));
            }
        }
        if (settings.answersByPreference(game) && !source.settings().answersByPreference(game)) {
            throw new BadInputException(folder + ": " + settings.method()
                    + " ranks pure strategies, so it can start only from a run of its own kind");
        }
        return new RunPlan(settings, game, InitialPopulation.of(source));
    }

    /** Whether two oracles store the same kind of policy. */
    private static boolean areAlike(OracleKind one, OracleKind other, LoadedGame game) {
        return one != OracleKind.PPO && other != OracleKind.PPO && !game.isSlow();
    }
}
