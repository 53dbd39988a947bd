package dev.gamescape.psro;

import dev.gamescape.base.Seeds;
import dev.gamescape.solver.Matrix;
import dev.gamescape.solver.PayoffTable;
import dev.gamescape.solver.Profile;
import dev.gamescape.solver.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Whom one player's responses train against, in the methods that add every response at once. */
@FunctionalInterface
public interface Opponents {
    /** Below this weight a policy is not counted to the support. Solvers that iterate leave some weight everywhere. */
    double MIN_WEIGHT = 1e-3;

    /**
     * One response to train.
     *
     * @param start the member of the player's population to start from, if any
     */
    record Task(Profile profile, OptionalInt start) {}

    List<Task> choose(int player, PayoffTable table, Profile metaStrategy, long seed);

    static Opponents metaStrategy() {
        return (player, table, metaStrategy, seed) -> List.of(new Task(metaStrategy, OptionalInt.empty()));
    }

    /** Self-play. */
    static Opponents newest() {
        return (player, table, metaStrategy, seed) -> List.of(new Task(
                Profile.newest(table.grid()), OptionalInt.of(table.grid().size(player) - 1)));
    }

    /**
     * Rectified PSRO (Balduzzi et al., 2019): a learner from each policy in the support, in an order drawn by weight,
     * against the opponents that it beats or ties.
     *
     * @param max the maximum number of learners per iteration, or 0 for all
     */
    static Opponents rectified(int max) {
        return (player, table, metaStrategy, seed) -> {
            double[] own = metaStrategy.strategy(player);
            double min = Math.min(MIN_WEIGHT, Vectors.max(own));
            Matrix payoffs = table.matrix(player);
            return IntStream.range(0, own.length)
                    .filter(member -> own[member] >= min)
                    .boxed()
                    .sorted(Comparator.comparingDouble(
                            member -> -StrictMath.log(Seeds.uniform(Seeds.derive(seed, member))) / own[member]))
                    .limit(max == 0 ? own.length : max)
                    .map(member -> new Task(
                            metaStrategy.with(
                                    1 - player, beaten(payoffs.row(member), metaStrategy.strategy(1 - player))),
                            OptionalInt.of(member)))
                    .toList();
        };
    }

    /**
     * A tie is the row's own mean payoff. At the equilibrium of a symmetric zero-sum game that is 0, as in the paper,
     * and it also suits win rates and seats that differ.
     */
    private static double[] beaten(double[] row, double[] weights) {
        double size = Arrays.stream(row).map(Math::abs).max().orElseThrow();
        double tie = Vectors.dot(row, weights) - 1e-9 * size;
        return Vectors.normalised(Vectors.of(row.length, opponent -> row[opponent] >= tie ? weights[opponent] : 0));
    }
}
