package dev.gamescape.psro;

import dev.gamescape.base.Seeds;
import dev.gamescape.solver.PayoffTable;
import dev.gamescape.tables.payoffs.Outcome;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Separate responses: each population trains against its opponents, and takes in every response that is new.
 *
 * @param opponents the rule of each player
 */
public record ResponseCurriculum<P>(IntFunction<Opponents> opponents) implements Curriculum<P> {
    @Override
    public Outcome<P> train(IterationContext<P> context) {
        MetaGame<P> metaGame = context.metaGame();
        PayoffTable table = metaGame.table();
        // Ordered by slot first, so that a budget which ends within the iteration is shared between the players.
        Map<Integer, List<OracleRequest<P>>> bySlot = new TreeMap<>();
        metaGame.owners().forEach(player -> {
            long seed = Seeds.derive(context.seed(), "opponents of " + player);
            List<Opponents.Task> tasks = opponents.apply(player).choose(player, table, context.metaStrategy(), seed);
            for (int slot = 0; slot < tasks.size(); slot++) {
                OptionalInt member = tasks.get(slot).start();
                P start =
                        member.isPresent() ? metaGame.populations().get(player).get(member.getAsInt()) : null;
                bySlot.computeIfAbsent(slot, first -> new ArrayList<>())
                        .add(context.request(
                                player, slot, metaGame, tasks.get(slot).profile(), start));
            }
        });
        List<OracleRequest<P>> requests =
                bySlot.values().stream().flatMap(List::stream).toList();
        List<Response<P>> responses = context.train(requests);
        List<Entrant<P>> joining = IntStream.range(0, responses.size())
                .mapToObj(i ->
                        new Entrant<>(requests.get(i).player(), responses.get(i).policy()))
                .filter(member -> !metaGame.populations().get(member.player()).contains(member.policy()))
                .toList();
        return new Outcome<>(responses, joining, List.of());
    }
}
