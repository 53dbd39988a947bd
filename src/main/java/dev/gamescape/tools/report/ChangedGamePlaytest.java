package dev.gamescape.tools.report;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.WorkFailedException;
import dev.gamescape.behaviour.GameWords;
import dev.gamescape.behaviour.Profiler;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.builtin.LoadedGame;
import dev.gamescape.env.loading.GameChange;
import dev.gamescape.game.Policy;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.run.family.Resources;
import dev.gamescape.run.policy.LoadedPolicy;
import dev.gamescape.run.policy.PolicyLoader;
import dev.gamescape.run.store.StoredGame;
import dev.gamescape.run.store.StoredRun;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongFunction;

/**
 * What can still be played of a run whose game has been patched in place. Its results are those of rules that are gone,
 * but its mixtures still show their habits in today's game, and a later run can be compared with those.
 */
final class ChangedGamePlaytest {
    private ChangedGamePlaytest() {}

    /** Empty if the game has not changed, may not be opened, or no longer fits the policies. */
    static Optional<Playtest> of(StoredRun run, RunTable table, Resources resources, Duration time) {
        try {
            StoredGame stored = run.storedGame(resources.games());
            LoadedGame today = stored.present();
            GameChange change = stored.changeTo(today);
            if (!change.isChange()) {
                return Optional.empty();
            }
            try (PolicyLoader loader = new PolicyLoader(today, Backend.cpu(), resources)) {
                return Optional.of(
                        play(loader.load(run.folder().toAbsolutePath().toString()), loader, table, change, time));
            }
        } catch (BadInputException | WorkFailedException explainedByTheFirstAttempt) {
            return Optional.empty();
        }
    }

    private static Playtest play(
            LoadedPolicy policy, PolicyLoader loader, RunTable table, GameChange change, Duration time) {
        EpisodeSource source = loader.episodes();
        GameWords words = new GameWords(source);
        Profiler profiler = new Profiler(
                source,
                List.of(new Profiler.Match(
                        policy.seats().stream()
                                .<LongFunction<Policy>>map(mixture -> mixture::draw)
                                .toList(),
                        Playtester.MIXTURE_MULTIPLE)));
        int played = profiler.play(
                Playtester.EPISODES,
                Playtester.SEED,
                Playtester.after(time, loader.resources().workers()));
        return new Playtest(
                MemberNames.of(table, words::seat),
                List.of(),
                Map.of(),
                false,
                table.owners()
                        .filter(player -> played > 0)
                        .mapToObj(player -> ActionUse.of(
                                profiler.profile(0, player), source.actionSpace(player), words.traits(player), false))
                        .toList(),
                List.of(),
                List.of(),
                Map.of(),
                List.of("The game has changed since this run: " + change.text() + ". Its verdict and policies are from "
                        + "its stored table, and its actions are those that it takes in today's game."));
    }
}
