package dev.gamescape.tools.balance;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Text;
import dev.gamescape.base.Workers;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.batch.NamedAction;
import dev.gamescape.env.batch.OptionSource;
import dev.gamescape.env.builtin.LoadedGame;
import dev.gamescape.env.loading.GameLoader;
import dev.gamescape.env.loading.OptionGame;
import dev.gamescape.run.settings.Assignment;
import dev.gamescape.run.settings.BalanceSchema;
import dev.gamescape.run.settings.LeagueSchema;
import dev.gamescape.run.settings.MethodName;
import dev.gamescape.run.settings.Resolver;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.settings.Settings;
import dev.gamescape.run.store.StoredGame;
import dev.gamescape.run.store.StoredRun;
import dev.gamescape.run.train.RunPlan;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Settles a new balance run's options and settings, and refuses bad ones before anything is written. */
public final class BalancePlan {
    private static final String PLACE = "balance";

    /**
     * Self-play makes every training episode a matchup of the present policy, and no exploiters close the run. An
     * iteration's results steer the next, so one that is interrupted begins again and keeps no checkpoint inside.
     */
    private static final List<Assignment> DEFAULTS = List.of(
            Assignment.of(RunSchema.METHOD, MethodName.MMD, PLACE),
            Assignment.of(LeagueSchema.OPPONENTS, List.of(), PLACE),
            Assignment.of(RunSchema.EVALUATION_SHARE, 0, PLACE),
            Assignment.of(RunSchema.CHECKPOINT_SECONDS, 86_400, PLACE));

    private BalancePlan() {}

    /** {@code from} is the run whose networks and settings it begins with, if any. */
    public static RunPlan of(List<Assignment> file, List<Assignment> flags, @Nullable Path from, GameLoader games) {
        List<Assignment> given = Stream.concat(file.stream(), flags.stream()).toList();
        StoredRun source = from == null ? null : StoredRun.open(from).requirePolicies();
        Settings asked = source == null ? new Settings(List.of()) : source.settings();
        boolean wasBalanced = BalanceSchema.isBalanceRun(asked);
        for (Assignment line : given) {
            asked = asked.with(line);
        }
        if (asked.get(RunSchema.GAME).isEmpty()) {
            throw new BadInputException("no game is named; give --game, or a run with --from");
        }
        if (given.stream().anyMatch(line -> line.sets(LeagueSchema.OPPONENTS))
                && !asked.get(LeagueSchema.OPPONENTS).isEmpty()) {
            throw new BadInputException(
                    "balance trains by self-play, since a fixed opponent cannot be made to take each option; "
                            + "leave out --opponent");
        }
        List<Assignment> all = new ArrayList<>(flags);
        all.addAll(options(asked, game(asked, source, given, games), games));
        List<Assignment> config = wasBalanced
                ? file
                : Stream.concat(DEFAULTS.stream(), file.stream()).toList();
        return from == null
                ? RunPlan.of(Resolver.resolve(config, all, games), games)
                : RunPlan.from(from, config, all, games);
    }

    private static LoadedGame game(
            Settings asked, @Nullable StoredRun source, List<Assignment> given, GameLoader games) {
        if (source == null) {
            return asked.game(games);
        }
        StoredGame stored = source.storedGame(games);
        return given.stream().anyMatch(line -> line.sets(RunSchema.GAME))
                ? stored.named(asked.get(RunSchema.GAME), asked.hints())
                : stored.present();
    }

    /** The options, which the game may list itself, and whether the observations need them. */
    private static List<Assignment> options(Settings asked, LoadedGame game, GameLoader games) {
        try (Workers one = new Workers(1)) {
            EpisodeSource source = new OptionGame(game.original(), List.of(), false).originalSource(one);
            game.quickCheck();
            List<String> listed = OptionSource.listedIn(source);
            List<String> names = asked.get(BalanceSchema.OPTIONS).isEmpty() ? listed : asked.get(BalanceSchema.OPTIONS);
            if (names.isEmpty() && asked.get(BalanceSchema.WITHOUT).isEmpty()) {
                throw new BadInputException(Text.printable(game.name()
                        + " lists no options; name the actions that pick one with --options A,B,C. Its actions are: "
                        + NamedAction.listed(NamedAction.all(source, 0).stream()
                                .map(NamedAction::name)
                                .toList())));
            }
            SeatOptions seats = new SeatOptions(source, names, asked.get(BalanceSchema.WITHOUT));
            if (!seats.areActions() && !names.containsAll(listed)) {
                games.notice(Text.printable("The game also lists options that are left out: "
                        + NamedAction.listed(listed.stream()
                                .filter(name -> !names.contains(name))
                                .toList())
                        + "."));
            }
            boolean shown = asked.get(BalanceSchema.SHOW_OPTION)
                    || (!names.isEmpty() && !OwnOption.isObserved(source, names, seats));
            return List.of(
                    Assignment.of(BalanceSchema.OPTIONS, names, PLACE),
                    Assignment.of(BalanceSchema.SHOW_OPTION, shown, PLACE));
        }
    }
}
