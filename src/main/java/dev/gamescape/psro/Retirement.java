package dev.gamescape.psro;

import dev.gamescape.solver.Profile;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Chooses the members that leave a bounded table. */
final class Retirement {
    private Retirement() {}

    /**
     * The members that make room for some others: those of least weight in the table's solution, and of equals the
     * oldest. Where two more fit beside it, the first member stays, as the measure of progress.
     */
    static <P> List<Entrant<Integer>> before(
            List<Entrant<P>> joining, MetaGame<P> metaGame, Profile solution, int maxMembers) {
        return metaGame.owners()
                .boxed()
                .flatMap(player -> {
                    int[] places = metaGame.tabled(player).toArray();
                    IntPredicate fixed = FixedOpponents.of(metaGame, player);
                    long wanted = Arrays.stream(places).filter(fixed.negate()).count()
                            + joining.stream()
                                    .filter(member -> member.player() == player && member.role() != Role.OPPONENT)
                                    .count();
                    return IntStream.range(0, places.length)
                            .filter(member -> !fixed.test(places[member]) && (maxMembers < 3 || places[member] > 0))
                            .boxed()
                            .sorted(Comparator.comparingDouble(member -> solution.strategy(player)[member]))
                            .limit(Math.max(0, wanted - maxMembers))
                            .map(member -> new Entrant<>(player, places[member]));
                })
                .toList();
    }
}
