package dev.gamescape.tools.report;

import dev.gamescape.behaviour.BehaviourProfile;
import dev.gamescape.oracle.styles.StyleResult;
import dev.gamescape.psro.Role;
import dev.gamescape.run.store.StoredEvaluation;
import dev.gamescape.run.store.StoredRun;
import dev.gamescape.solver.Vectors;
import dev.gamescape.tools.balance.BalanceResult;
import dev.gamescape.tools.replay.Replay;
import dev.gamescape.tools.styles.StyleReport;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a run says of its game: the verdict, and the profiles, actions and replays behind it.
 *
 * @param populations the number of members in each
 * @param margins between the members that have cards
 * @param cycle the places among the cards of the members of the strongest cycle
 * @param patch how play changed, if the run took over the members of an earlier version of its game
 */
record RunAnalysis(
        List<Finding> verdict,
        List<String> seats,
        int[] populations,
        List<MemberCard> cards,
        List<Matchup> margins,
        List<Integer> cycle,
        List<ActionUse> actions,
        List<Replay> replays,
        @Nullable PlayChange patch,
        @Nullable EloCurve elo,
        @Nullable BalanceResult balance,
        List<String> notes) {
    /** The margin of one card's member, of the first population, over another's. */
    record Matchup(int row, int column, Estimate margin, boolean clear) {}

    static RunAnalysis of(
            StoredRun run,
            Balance balance,
            List<Seated> played,
            Playtest playtest,
            Optional<PlayChange> patch,
            Optional<EloCurve> elo,
            String evaluate) {
        MemberNames names = playtest.names();
        RunTable table = names.table();
        List<Seated> roster = played.stream()
                .filter(names::leads)
                .sorted(Comparator.comparingInt(Seated::player).thenComparingDouble(member -> -names.weight(member)))
                .toList();
        List<StyleResult> styles =
                StyleReport.read(run.folder()).map(StyleReport::styles).orElse(List.of());
        return new RunAnalysis(
                verdict(balance, convergence(run, playtest, evaluate), playtest, patch, elo),
                names.seats(),
                table.owners()
                        .map(player -> (int) table.population(player).count())
                        .toArray(),
                roster.stream()
                        .map(member -> MemberCard.of(member, roster, playtest, styles))
                        .toList(),
                table.matchups()
                        .map(matchups -> margins(table, matchups, roster))
                        .orElse(List.of()),
                balance.cycle().stream().map(roster::indexOf).toList(),
                playtest.actions(),
                playtest.replays(),
                patch.orElse(null),
                elo.orElse(null),
                table.balance().orElse(null),
                notes(run, playtest));
    }

    /**
     * A run of balance is one of self-play with forced options, so its population says nothing of dominance or cycles.
     */
    private static List<Finding> verdict(
            Balance balance,
            Convergence convergence,
            Playtest playtest,
            Optional<PlayChange> patch,
            Optional<EloCurve> elo) {
        RunTable table = playtest.names().table();
        BalanceFindings game = new BalanceFindings(table, balance, convergence, playtest, playtest.names());
        PlayFindings play = new PlayFindings(playtest);
        Finding progress = convergence.progress();
        List<Finding> verdict = new ArrayList<>();
        table.balance().map(OptionFindings::new).ifPresent(options -> {
            options.balance().ifPresent(verdict::add);
            options.worth().ifPresent(verdict::add);
        });
        if (table.balance().isEmpty()) {
            verdict.addAll(List.of(
                    convergence.exploitability(),
                    elo.map(curve -> curve.addedTo(progress)).orElse(progress),
                    game.advantage(),
                    game.dominance(),
                    game.cycle()));
        }
        Stream.of(
                        play.options().map(convergence::qualified),
                        table.balance()
                                .map(OptionFindings::new)
                                .flatMap(OptionFindings::endings)
                                .or(() -> play.endings().map(convergence::qualified)),
                        patch.map(PlayChange::finding))
                .forEach(each -> each.ifPresent(verdict::add));
        return verdict;
    }

    private static List<String> notes(StoredRun run, Playtest playtest) {
        Stream<String> stale = playtest.names().table().balance().stream()
                .filter(result -> result.iteration() < run.metrics().size() - 1)
                .map(result -> "The matchups were measured at iteration " + result.iteration()
                        + ", and the run has trained on since. resume measures them again.");
        return Stream.concat(stale, playtest.notes().stream()).toList();
    }

    /** A mixture that always draws with itself has no spread, so a sampled gain is held against the table's too. */
    private static double spread(StoredRun run, Playtest playtest) {
        Optional<Matchups> matchups = playtest.names().table().matchups();
        double own = playtest.mixture(0)
                .map(BehaviourProfile::payoff)
                .map(payoff -> Math.sqrt(payoff.variance()))
                .or(() -> matchups.map(Matchups::spread))
                .orElse(0.0);
        return matchups.filter(
                        any -> run.metrics().get(run.metrics().size() - 1).nashConv() == null)
                .map(table -> table.payoffs().toArray())
                .filter(entries -> entries.length > 1)
                .map(entries -> Math.max(own, Vectors.standardDeviation(entries)))
                .orElse(own);
    }

    private static Convergence convergence(StoredRun run, Playtest playtest, String evaluate) {
        RunTable table = playtest.names().table();
        return new Convergence(
                run.metrics(),
                spread(run, playtest),
                run.metrics().get(0).population0() == 1
                        && table.member(new Seated(0, 0)).role() == Role.INITIAL,
                Math.max(table.matchups().map(Matchups::clearGain).orElse(0.0), playtest.clearGain()),
                StoredEvaluation.of(run).orElse(null),
                evaluate);
    }

    private static List<Matchup> margins(RunTable table, Matchups matchups, List<Seated> roster) {
        return IntStream.range(0, roster.size())
                .filter(row -> roster.get(row).player() == 0)
                .boxed()
                .flatMap(row -> IntStream.range(0, roster.size())
                        .filter(column -> table.isShared() || roster.get(column).player() == 1)
                        .mapToObj(column -> {
                            Estimate margin = matchups.margin(roster.get(row), roster.get(column));
                            return new Matchup(
                                    row,
                                    column,
                                    margin,
                                    margin.isClearlyPositive()
                                            || margin.negated().isClearlyPositive());
                        }))
                .toList();
    }
}
