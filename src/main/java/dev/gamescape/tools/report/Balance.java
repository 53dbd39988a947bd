package dev.gamescape.tools.report;

import dev.gamescape.psro.Role;
import dev.gamescape.solver.Cycle;
import dev.gamescape.solver.Matrix;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What beats what in a table of two players.
 *
 * @param leaders for each population of several policies, the heaviest member that nothing clearly beats or, if there
 *     is none, the heaviest of all
 * @param cycle members of which each clearly beats the next, and the last the first; empty if there are none
 */
record Balance(List<Standing> leaders, List<Seated> cycle) {
    private static final int MAX_CYCLE_CANDIDATES = 200;

    /**
     * A member against all the opponents in the table.
     *
     * @param counter the opponent that beats it most clearly or, if none does, does best against it
     * @param loss the counter's margin
     * @param beaten the trained opponents that it clearly beats
     */
    record Standing(Seated member, Seated counter, Estimate loss, int beaten, int opponents) {
        boolean isUnbeaten() {
            return !loss.isClearlyPositive();
        }
    }

    static Balance of(RunTable table) {
        return table.matchups()
                .map(matchups -> new Balance(
                        table.owners()
                                .mapToObj(player -> leader(table, matchups, player))
                                .flatMap(Optional::stream)
                                .toList(),
                        cycle(table, matchups)))
                .orElseGet(() -> new Balance(List.of(), List.of()));
    }

    /** The members whose wins or losses the verdict may state. */
    List<Seated> named() {
        return Stream.concat(
                        cycle.stream(),
                        leaders.stream()
                                .flatMap(standing -> standing.isUnbeaten()
                                        ? Stream.of(standing.member())
                                        : Stream.of(standing.member(), standing.counter())))
                .toList();
    }

    private static Optional<Standing> leader(RunTable table, Matchups matchups, int player) {
        return table.population(player)
                .filter(member -> table.weight(member) > 0
                        && table.population(player).skip(1).findAny().isPresent())
                .map(member -> standing(table, matchups, member))
                .max(Comparator.comparing(Standing::isUnbeaten)
                        .thenComparingDouble(each -> table.weight(each.member())));
    }

    private static Standing standing(RunTable table, Matchups matchups, Seated member) {
        Seated counter = table.opponents(member)
                .max(Comparator.comparingDouble(
                                (Seated other) -> matchups.margin(other, member).atLeast())
                        .thenComparingDouble(
                                other -> matchups.margin(other, member).mean())
                        .thenComparingDouble(table::weight))
                .orElseThrow();
        List<Seated> trained = table.opponents(member)
                .filter(other -> table.member(other).role() != Role.INITIAL)
                .toList();
        long beaten = trained.stream()
                .filter(other -> matchups.margin(member, other).isClearlyPositive())
                .count();
        return new Standing(member, counter, matchups.margin(counter, member), (int) beaten, trained.size());
    }

    /** Policies that training has left behind form cycles of little interest, so they count only if no others do. */
    private static List<Seated> cycle(RunTable table, Matchups matchups) {
        List<Seated> all = table.everyone()
                .sorted(Comparator.comparingDouble(
                        (Seated member) -> isRival(table, member) ? -1 : -table.weight(member)))
                .limit(MAX_CYCLE_CANDIDATES)
                .toList();
        List<Seated> current = all.stream()
                .filter(member -> isRival(table, member) || table.weight(member) >= Roster.MIN_WEIGHT)
                .toList();
        return Stream.of(current, all)
                .map(members -> cycle(table, matchups, members))
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    private static boolean isRival(RunTable table, Seated member) {
        return table.member(member).role() == Role.OPPONENT;
    }

    private static List<Seated> cycle(RunTable table, Matchups matchups, List<Seated> members) {
        Matrix margins = new Matrix(members.size(), members.size(), (winner, loser) -> {
            boolean meet = table.isShared()
                    || members.get(winner).player() != members.get(loser).player();
            return meet
                    ? matchups.margin(members.get(winner), members.get(loser)).atLeast()
                    : 0;
        });
        return Cycle.strongest(margins).stream()
                .flatMap(cycle -> cycle.members().stream())
                .map(members::get)
                .toList();
    }
}
