package dev.gamescape.tools.report;

import dev.gamescape.behaviour.BehaviourProfile;
import dev.gamescape.oracle.styles.StyleResult;
import dev.gamescape.psro.Role;
import dev.gamescape.run.store.StoredRun;
import dev.gamescape.run.train.PatchEffect;
import dev.gamescape.tools.replay.Replay;
import dev.gamescape.tools.styles.StyleReport;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What a run says of its game: the verdict, and the profiles, actions and replays behind it.
 *
 * @param populations the number of members in each
 * @param margins between the members that have cards
 * @param cycle the places among the cards of the members of the strongest cycle
 * @param patch what a change of the game did to the members that the run took over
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
        List<PatchEffect> patch,
        List<String> notes) {
    /** The margin of one card's member, of the first population, over another's. */
    record Matchup(int row, int column, Estimate margin, boolean clear) {}

    static RunAnalysis of(StoredRun run, Balance balance, List<Seated> roster, Playtest playtest, String evaluate) {
        RunTable table = playtest.names().table();
        Convergence convergence = new Convergence(
                run.metrics(),
                playtest.mixture(0)
                        .map(BehaviourProfile::payoff)
                        .map(payoff -> Math.sqrt(payoff.variance()))
                        .or(() -> table.matchups().map(Matchups::spread))
                        .orElse(0.0),
                run.metrics().get(0).population0() == 1
                        && table.member(new Seated(0, 0)).role() == Role.INITIAL,
                table.matchups().map(Matchups::clearGain).orElse(0.0),
                evaluate);
        BalanceFindings findings = new BalanceFindings(table, balance, convergence, playtest, playtest.names());
        List<StyleResult> styles =
                StyleReport.read(run.folder()).map(StyleReport::styles).orElse(List.of());
        return new RunAnalysis(
                List.of(
                        convergence.exploitability(),
                        convergence.progress(),
                        findings.advantage(),
                        findings.dominance(),
                        findings.cycle()),
                playtest.names().seats(),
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
                PatchEffect.of(run),
                playtest.notes());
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
