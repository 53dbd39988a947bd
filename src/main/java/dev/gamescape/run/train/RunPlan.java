package dev.gamescape.run.train;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Text;
import dev.gamescape.env.builtin.GameSpecs;
import dev.gamescape.env.builtin.LoadedGame;
import dev.gamescape.env.loading.GameChange;
import dev.gamescape.env.loading.GameLoader;
import dev.gamescape.psro.Entrant;
import dev.gamescape.run.settings.Assignment;
import dev.gamescape.run.settings.BalanceSchema;
import dev.gamescape.run.settings.DiversitySchema;
import dev.gamescape.run.settings.LeagueSchema;
import dev.gamescape.run.settings.OracleKind;
import dev.gamescape.run.settings.OracleSchema;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.settings.Setting;
import dev.gamescape.run.settings.Settings;
import dev.gamescape.run.settings.SolverSchema;
import dev.gamescape.run.store.InitialPopulation;
import dev.gamescape.run.store.StoredGame;
import dev.gamescape.run.store.StoredRun;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A new run's settings and game, and the populations that it takes over, if any.
 *
 * @param kept which of the policies that its settings name are another run's, and are found as that run finds them
 */
public record RunPlan(
        Settings settings,
        LoadedGame game,
        @Nullable InitialPopulation initialPopulation,
        @Nullable KeptPolicies kept) {
    /** The policies and the code that a run keeps from the one in a folder. */
    public record KeptPolicies(Path folder, boolean opponents, boolean monitors, boolean solver, boolean measure) {}

    public RunPlan(Settings settings, LoadedGame game, @Nullable InitialPopulation initialPopulation) {
        this(settings, game, initialPopulation, null);
    }

    public static RunPlan of(Settings settings, GameLoader games) {
        return new RunPlan(settings, settings.game(games), null);
    }

    /** A run that starts from a stored one's populations, with its {@link KeptSettings}. */
    public static RunPlan from(Path folder, List<Assignment> file, List<Assignment> flags, GameLoader games) {
        StoredRun source = StoredRun.open(folder);
        KeptSettings kept = new KeptSettings(source, file, flags);
        Settings named = kept.named();
        boolean namesGame = kept.isGiven(RunSchema.GAME);
        boolean rereads = !named.hints().equals(source.settings().hints());
        StoredGame earlier = source.requirePolicies().storedGame(games);
        LoadedGame game = namesGame || (rereads && !GameSpecs.isCode(named.get(RunSchema.GAME)))
                ? earlier.named(named.get(RunSchema.GAME), named.hints())
                : earlier.present();
        game = BalanceSchema.played(named, game);
        GameChange change = earlier.changeTo(game);
        // No fingerprint proves that code is the same, so where anything suggests otherwise its table is played again.
        boolean doubtful = earlier.isCode()
                ? namesGame
                        || !change.edited().isEmpty()
                        || !earlier.identity().fingerprint().repeats()
                : rereads && game.isTableFile();
        List<String> notices = new ArrayList<>();
        InitialPopulation population = change.isChange() || doubtful || named.get(BalanceSchema.SHOW_OPTION)
                ? transferred(source, earlier, game, change, notices)
                : InitialPopulation.of(source);
        Settings settings = kept.resolve(game, notices::add);
        requireAlike(source, kept.stored(KeptSettings.BINDING), settings, game);
        population = withOpponents(population, kept, settings, notices);
        notices.forEach(games::notice);
        return new RunPlan(
                settings,
                game,
                population,
                new KeptPolicies(
                        folder,
                        !kept.isGiven(LeagueSchema.OPPONENTS),
                        !kept.isGiven(LeagueSchema.MONITORS),
                        !kept.isGiven(SolverSchema.KIND),
                        !kept.isGiven(DiversitySchema.MEASURE)));
    }

    private static InitialPopulation transferred(
            StoredRun source, StoredGame earlier, LoadedGame game, GameChange change, List<String> notices) {
        PolicyTransfer transfer = new PolicyTransfer(source, earlier.identity(), game);
        InitialPopulation population = InitialPopulation.of(source).inAnotherGame(transfer::fitted);
        notices.add(
                change.isChange()
                        ? "The game has changed since " + source.folder() + " was trained: " + change.text()
                                + ". Its members play their table again."
                        : "The members of " + source.folder()
                                + " play their table again, in case the game has changed.");
        transfer.notice().ifPresent(notices::add);
        return population;
    }

    /** Fixed opponents keep their places, and so every member its id, as long as the new run begins with the same. */
    private static InitialPopulation withOpponents(
            InitialPopulation population, KeptSettings kept, Settings settings, List<String> notices) {
        List<String> had = kept.source().settings().get(LeagueSchema.OPPONENTS);
        List<String> has = settings.get(LeagueSchema.OPPONENTS);
        if (!population.hasOpponents()) {
            return population;
        }
        if (!has.stream().limit(had.size()).toList().equals(had)) {
            notices.add(Text.printable(
                    "The opponents " + had + " leave the populations, so the later members' ids move up."));
            return population.withoutOpponents(settings.get(RunSchema.SHARED));
        }
        // An opponent that is named again may be a new version.
        return kept.isGiven(LeagueSchema.OPPONENTS) ? population.inAnotherGame(Entrant::policy) : population;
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
