package dev.gamescape.tools.report;

import dev.gamescape.psro.Role;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Chooses the members that get a profile. */
final class Roster {
    /** Below this weight, a member is no longer a part of the mixture to speak of. */
    static final double MIN_WEIGHT = 0.01;

    private static final int MAX_HEAVIEST = 6;
    private static final int MAX_STYLES = 16;
    private static final int MAX_OPPONENTS = 6;

    private Roster() {}

    /** By seat and then by weight: the heaviest, the styles, the user's own, and those that the verdict names. */
    static List<Seated> of(RunTable table, Balance balance) {
        return Stream.concat(table.owners().boxed().flatMap(player -> ofSeat(table, player)), balance.named().stream())
                .distinct()
                .sorted(Comparator.comparingInt(Seated::player)
                        .thenComparingDouble(member -> -table.weight(member))
                        .thenComparingInt(Seated::id))
                .toList();
    }

    private static Stream<Seated> ofSeat(RunTable table, int player) {
        List<Seated> byWeight = table.population(player)
                .sorted(Comparator.comparingDouble(member -> -table.weight(member)))
                .toList();
        double least = Math.min(MIN_WEIGHT, table.weight(byWeight.get(0)) / 2);
        return Stream.of(
                        byWeight.stream()
                                .filter(member -> table.weight(member) >= least)
                                .limit(MAX_HEAVIEST),
                        withRole(table, player, Role.STYLE).limit(MAX_STYLES),
                        withRole(table, player, Role.OPPONENT).limit(MAX_OPPONENTS),
                        table.matchups().stream()
                                .flatMap(matchups -> withRole(table, player, Role.EXPLOITER)
                                        .max(Comparator.comparingDouble(member ->
                                                matchups.againstMixture(member).mean()))
                                        .stream()))
                .flatMap(Function.identity());
    }

    private static Stream<Seated> withRole(RunTable table, int player, Role role) {
        return table.population(player).filter(member -> table.member(member).role() == role);
    }
}
