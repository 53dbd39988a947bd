package dev.gamescape.solver;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The response graph, whose edges lead to a unilateral deviation that pays at least as well. α-Rank's mass gathers in
 * its sink components.
 */
public final class ResponseGraph {
    private ResponseGraph() {}

    /** The profiles in sink components; for one shared population, the strategies. */
    public static BitSet sinks(PayoffTable table, boolean shared) {
        return new StronglyConnectedComponents(shared ? invasions(table) : deviations(table)).sinks();
    }

    /** From a resident to each mutant that does at least as well against it as it does against the mutant. */
    private static int[][] invasions(PayoffTable table) {
        Matrix payoffs = table.matrix(0);
        return IntStream.range(0, payoffs.rows())
                .mapToObj(resident -> IntStream.range(0, payoffs.rows())
                        .filter(mutant -> payoffs.get(mutant, resident) >= payoffs.get(resident, mutant))
                        .toArray())
                .toArray(int[][]::new);
    }

    /**
     * Each player's deviations are chained from worst to best, which reaches the same profiles with far fewer edges.
     */
    private static int[][] deviations(PayoffTable table) {
        ProfileIndex grid = table.grid();
        int[][] successors = new int[grid.profiles()][2 * grid.players()];
        for (int profile = 0; profile < grid.profiles(); profile++) {
            for (int player = 0; player < grid.players(); player++) {
                if (grid.strategy(profile, player) == 0) {
                    chain(table, profile, player, successors);
                }
            }
        }
        return successors;
    }

    private static void chain(PayoffTable table, int profile, int player, int[][] successors) {
        List<Integer> line = IntStream.range(0, table.grid().size(player))
                .mapToObj(strategy -> table.grid().switched(profile, player, strategy))
                .sorted(Comparator.comparingDouble(other -> table.payoff(player, other)))
                .toList();
        for (int rank = 0; rank < line.size(); rank++) {
            int here = line.get(rank);
            int below = line.get(Math.max(0, rank - 1));
            successors[here][2 * player] = line.get(Math.min(line.size() - 1, rank + 1));
            successors[here][2 * player + 1] = table.payoff(player, below) == table.payoff(player, here) ? below : here;
        }
    }
}
