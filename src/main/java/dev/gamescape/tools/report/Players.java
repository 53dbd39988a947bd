package dev.gamescape.tools.report;

import dev.gamescape.base.Seeds;
import dev.gamescape.base.Workers;
import dev.gamescape.behaviour.GameWords;
import dev.gamescape.behaviour.Profiler;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.batch.Forcing;
import dev.gamescape.env.builtin.LoadedGame;
import dev.gamescape.env.loading.OptionGame;
import dev.gamescape.game.Policy;
import dev.gamescape.psro.Mixture;
import dev.gamescape.run.evaluate.TrainedRun;
import dev.gamescape.solver.Profile;
import dev.gamescape.tools.balance.BalanceResult;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A run's members and mixtures, ready to play its game. */
final class Players {
    private final TrainedRun<?> run;
    private final RunTable table;
    private final Workers workers;
    private final EpisodeSource source;
    private final GameWords words;
    private final Map<Seated, Policy> policies = new HashMap<>();

    Players(TrainedRun<?> run, RunTable table, Workers workers) {
        this.run = run;
        this.table = table;
        this.workers = workers;
        source = run.game() instanceof OptionGame game && table.balance().isPresent()
                ? game.source(workers).forcedBy(evenly(table.balance().get(), game.options()))
                : run.episodes();
        GameWords own = new GameWords(source);
        words = run.game().table().map(named -> own.withOptions(named.labels())).orElse(own);
    }

    /** A run of balance has learned to play every option, so its report shows them all. */
    private static Forcing evenly(BalanceResult result, List<String> options) {
        return (episode, seed) -> {
            SplittableRandom random = new SplittableRandom(Seeds.derive(Seeds.derive(seed, "options"), episode));
            return Stream.of(result.rows().options(), result.columns().options())
                    .map(own -> own.get(random.nextInt(own.size())))
                    .mapToInt(name -> options.contains(name) ? options.indexOf(name) : Forcing.FREE)
                    .toArray();
        };
    }

    LoadedGame game() {
        return run.game();
    }

    RunTable table() {
        return table;
    }

    EpisodeSource source() {
        return source;
    }

    GameWords words() {
        return words;
    }

    boolean isTable() {
        return run.game().table().isPresent();
    }

    /** Says when so much time has passed from now, and throws once the user interrupts. */
    BooleanSupplier after(Duration time) {
        return Playtester.after(time, workers);
    }

    Policy policy(Seated member) {
        return policies.computeIfAbsent(member, first -> run.policy(member.player(), member.id()));
    }

    /** The weights may be those of an earlier, smaller population. */
    Seated draw(Profile mixture, int player, long seed) {
        double[] weights = mixture.strategy(player);
        int owner = table.isShared() ? 0 : player;
        return new Mixture<>(table.population(owner).limit(weights.length).toList(), weights).draw(seed);
    }

    /** For each seat, the policy that a seed draws. */
    List<LongFunction<Policy>> seats(Profile mixture) {
        return IntStream.range(0, table.players())
                .<LongFunction<Policy>>mapToObj(player -> seed -> policy(draw(mixture, player, seed)))
                .toList();
    }

    /** What the mixture of each population did in one match. */
    List<ActionUse> actions(Profiler profiler, int match) {
        return table.owners()
                .filter(player -> profiler.profile(match, player).episodes() > 0)
                .mapToObj(player -> ActionUse.of(
                                profiler.profile(match, player),
                                source.actionSpace(player),
                                words.traits(player),
                                isTable())
                        .without(table.forced()))
                .toList();
    }
}
