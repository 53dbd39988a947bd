package dev.gamescape.psro;

import dev.gamescape.solver.MetaSolver;
import dev.gamescape.solver.PayoffTable;
import dev.gamescape.solver.Profile;
import dev.gamescape.solver.ProfileIndex;
import dev.gamescape.solver.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What follows from the members whose role is {@link Role#OPPONENT}: they are always met, and never chosen. */
final class FixedOpponents {
    private FixedOpponents() {}

    static boolean areIn(MetaGame<?> metaGame) {
        return metaGame.members(0).stream().anyMatch(member -> member.role() == Role.OPPONENT);
    }

    /** Tells the opponents by their ids in a player's population, which may have grown since. */
    static IntPredicate of(MetaGame<?> metaGame, int player) {
        List<? extends Member<?>> members = metaGame.members(player);
        return id -> id < members.size() && members.get(id).role() == Role.OPPONENT;
    }

    /** The solution of the table without them. */
    static Profile solveWithout(MetaGame<?> metaGame, MetaSolver solver) {
        PayoffTable table = metaGame.table();
        if (!areIn(metaGame)) {
            return solver.solve(table, metaGame.isShared());
        }
        int[][] kept = new int[table.grid().players()][];
        Arrays.setAll(kept, player -> {
            int[] ids = metaGame.tabled(player).toArray();
            IntPredicate fixed = of(metaGame, player);
            return IntStream.range(0, ids.length)
                    .filter(row -> !fixed.test(ids[row]))
                    .toArray();
        });
        ProfileIndex grid =
                new ProfileIndex(Stream.of(kept).mapToInt(rows -> rows.length).toArray());
        Profile solved = solver.solve(
                new PayoffTable(grid, (player, profile) -> {
                    int[] rows = grid.strategies(profile);
                    Arrays.setAll(rows, seat -> kept[seat][rows[seat]]);
                    return table.payoff(player, table.grid().profile(rows));
                }),
                metaGame.isShared());
        return Profile.each(table.grid(), player -> {
            double[] weights = new double[table.grid().size(player)];
            for (int row = 0; row < kept[player].length; row++) {
                weights[kept[player][row]] = solved.strategy(player)[row];
            }
            return weights;
        });
    }

    /** A request in which they take a share of the episodes, and no learner starts as one. */
    static <P> OracleRequest<P> met(OracleRequest<P> request, IterationContext<P> context) {
        MetaGame<P> metaGame = context.metaGame();
        if (!areIn(metaGame) || request.effort().role() == Role.EXPLOITER) {
            return request;
        }
        double share = context.method().opponentShare();
        double selfPlay = request.selfPlay().share() * (1 - share);
        boolean together = !request.selfPlay().starts().isEmpty();
        Profile profile = Profile.each(request.table().grid(), seat -> {
            double[] chosen = without(
                    request.profile().strategy(seat),
                    of(metaGame, seat),
                    context.metaStrategy().strategy(seat));
            return seat == request.player() && !together
                    ? chosen
                    : Vectors.between(
                            chosen,
                            Arrays.copyOf(
                                    weights(metaGame, seat, context.method().opponentWeights()), chosen.length),
                            share / (1 - selfPlay));
        });
        return new OracleRequest<>(
                request.player(),
                request.iteration(),
                request.populations(),
                request.table(),
                profile,
                startOf(request, metaGame),
                request.bonus(),
                new SelfPlay(selfPlay, request.selfPlay().starts()),
                request.effort(),
                request.seed());
    }

    private static <P> @Nullable P startOf(OracleRequest<P> request, MetaGame<P> metaGame) {
        boolean fixed = metaGame.members(request.player()).stream()
                .anyMatch(member ->
                        member.role() == Role.OPPONENT && member.policy().equals(request.start()));
        return fixed ? null : request.start();
    }

    private static double[] without(double[] weights, IntPredicate fixed, double[] fallback) {
        double[] left = Vectors.of(weights.length, member -> fixed.test(member) ? 0 : weights[member]);
        return Vectors.sum(left) > 0 ? Vectors.normalised(left) : Arrays.copyOf(fallback, weights.length);
    }

    /**
     * The given weights, or else the hardest most often. With more than two players no one member decides a payoff, so
     * all are then met equally often.
     */
    private static double[] weights(MetaGame<?> metaGame, int seat, List<Double> given) {
        IntPredicate fixed = of(metaGame, seat);
        if (given.isEmpty() && metaGame.populations().size() == 2) {
            return Pfsp.weights(metaGame, seat, fixed);
        }
        double[] weights = new double[metaGame.populations().get(seat).size()];
        int[] ids = IntStream.range(0, weights.length).filter(fixed).toArray();
        for (int number = 0; number < ids.length; number++) {
            weights[ids[number]] = given.isEmpty() ? 1 : given.get(number);
        }
        return Vectors.normalised(weights);
    }
}
