package dev.gamescape.run.train;

import dev.gamescape.base.BadInputException;
import dev.gamescape.env.builtin.GameSpecs;
import dev.gamescape.env.builtin.LoadedGame;
import dev.gamescape.env.loading.GameChange;
import dev.gamescape.env.loading.GameLoader;
import dev.gamescape.run.settings.Assignment;
import dev.gamescape.run.settings.OracleKind;
import dev.gamescape.run.settings.OracleSchema;
import dev.gamescape.run.settings.Resolver;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.settings.Setting;
import dev.gamescape.run.settings.Settings;
import dev.gamescape.run.store.InitialPopulation;
import dev.gamescape.run.store.StoredGame;
import dev.gamescape.run.store.StoredRun;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A new run's settings and game, and the populations that it takes over, if any. */
public record RunPlan(
        Settings settings, LoadedGame game, @Nullable InitialPopulation initialPopulation) {
    /** The settings that make a stored policy what it is. */
    private static final Pattern BINDING = Pattern.compile("network\\..*|population\\.shared|oracle\\.kind");

    /** Those that say which game it is. A new run keeps them unless the user gives others. */
    private static final Pattern NAMING = Pattern.compile("game|table\\..*");

    public static RunPlan of(Settings settings, GameLoader games) {
        return new RunPlan(settings, settings.game(games), null);
    }

    /** A run that starts from a stored one's populations. Settings that are not given or bound take their defaults. */
    public static RunPlan from(Path folder, List<Assignment> file, List<Assignment> flags, GameLoader games) {
        StoredRun source = StoredRun.open(folder);
        List<Assignment> bound = stored(source, BINDING);
        List<Assignment> below = Stream.of(stored(source, NAMING), bound, file)
                .flatMap(List::stream)
                .toList();
        Settings named =
                new Settings(Stream.concat(below.stream(), flags.stream()).toList());
        boolean namesGame = Stream.concat(file.stream(), flags.stream()).anyMatch(line -> line.sets(RunSchema.GAME));
        boolean rereads = !named.hints().equals(source.settings().hints());
        StoredGame earlier = source.requirePolicies().storedGame(games);
        LoadedGame game = namesGame || (rereads && !GameSpecs.isCode(named.get(RunSchema.GAME)))
                ? earlier.named(named.get(RunSchema.GAME), named.hints())
                : earlier.present();
        GameChange change = earlier.changeTo(game);
        InitialPopulation population = InitialPopulation.of(source);
        // No fingerprint proves that code is the same, so where anything suggests otherwise its table is played again.
        boolean doubtful = earlier.isCode()
                && (namesGame
                        || !change.edited().isEmpty()
                        || !earlier.identity().fingerprint().repeats());
        List<String> notices = new ArrayList<>();
        if (change.isChange() || doubtful || (rereads && game.isTableFile())) {
            PolicyTransfer transfer = new PolicyTransfer(source, earlier.identity(), game);
            population = population.inAnotherGame(transfer::fitted);
            notices.add(
                    change.isChange()
                            ? "The game has changed since " + folder + " was trained: " + change.text()
                                    + ". Its members play their table again."
                            : "The members of " + folder + " play their table again, in case the game has changed.");
            transfer.notice().ifPresent(notices::add);
        }
        Settings settings = Resolver.resolve(below, flags, asked -> game);
        requireAlike(source, bound, settings, game);
        notices.forEach(games::notice);
        return new RunPlan(settings, game, population);
    }

    private static List<Assignment> stored(StoredRun source, Pattern keys) {
        return source.settings().values().entrySet().stream()
                .filter(entry -> keys.matcher(entry.getKey()).matches())
                .map(entry -> new Assignment(
                        entry.getKey(),
                        entry.getValue().toString(),
                        source.folder().toString()))
                .toList();
    }

    private static void requireAlike(StoredRun source, List<Assignment> bound, Settings settings, LoadedGame game) {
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
            throw new BadInputException(source.folder() + ": " + settings.method()
                    + " ranks pure strategies, so it can start only from a run of its own kind");
        }
    }

    /** Whether two oracles store the same kind of policy. */
    private static boolean areAlike(OracleKind one, OracleKind other, LoadedGame game) {
        return one != OracleKind.PPO && other != OracleKind.PPO && !game.isSlow();
    }
}
