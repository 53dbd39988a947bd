package dev.gamescape.psro;

import dev.gamescape.solver.PayoffTable;
import dev.gamescape.solver.Profile;
import dev.gamescape.solver.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Signs of progress that the payoff table gives for free, in a game that is too large to measure. */
public final class TableProgress {
    /** A measure is left out where members that have left the table have more than this of a player's weight. */
    private static final double MAX_RETIRED_WEIGHT = 0.02;

    /** The iterations over which {@link #relativeGain} averages out the table's noise. */
    private static final int RECENT = 4;

    private TableProgress() {}

    /**
     * What the newest responses win over the meta-strategy that they answered, summed over the players. Empty unless
     * every population has grown since.
     */
    public static Optional<Double> responseGain(MetaGame<?> metaGame, Profile answered) {
        int players = metaGame.populations().size();
        if (answered.strategies().length != players
                || IntStream.range(0, players)
                        .anyMatch(player -> answered.strategy(player).length
                                == metaGame.populations().get(player).size())) {
            return Optional.empty();
        }
        return onTable(metaGame, answered)
                .map(weights -> Vectors.sum(Vectors.of(
                        players, player -> gainOver(metaGame, weights, player, weights.strategy(player).length - 1))));
    }

    /**
     * What the responses of the latest iterations won over the meta-strategies that they answered, on average, in
     * standard deviations of their player's entries. An iteration that added no member won nothing. It is infinite
     * while there is nothing to tell it by.
     */
    static double relativeGain(MetaGame<?> metaGame, List<Profile> metaStrategies) {
        int solved = metaStrategies.size();
        return metaGame.owners()
                .boxed()
                .filter(player -> solved > 1)
                .flatMap(player -> {
                    double spread = Vectors.standardDeviation(
                            metaGame.table().matrix(player).toArray());
                    return IntStream.range(Math.max(1, solved - RECENT), solved)
                            .mapToObj(after ->
                                    gain(metaGame, player, metaStrategies.get(after - 1), metaStrategies.get(after)))
                            .flatMap(Optional::stream)
                            .map(gain -> spread == 0 ? 0 : gain / spread);
                })
                .mapToDouble(Double::doubleValue)
                .average()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** The gain of the last member that joined between two meta-strategies. Empty if the table no longer shows it. */
    private static Optional<Double> gain(MetaGame<?> metaGame, int player, Profile answered, Profile next) {
        int newest = next.strategy(player).length - 1;
        if (newest < answered.strategy(player).length) {
            return Optional.of(0.0);
        }
        int row = Arrays.binarySearch(metaGame.tabled(player).toArray(), newest);
        return onTable(metaGame, answered)
                .filter(weights -> row >= 0)
                .map(weights -> gainOver(metaGame, weights, player, row));
    }

    /** What a player wins by leaving some weights on the table for one of its rows. */
    private static double gainOver(MetaGame<?> metaGame, Profile weights, int player, int row) {
        double[] payoffs = metaGame.table().against(player, weights);
        return payoffs[row] - Vectors.dot(weights.strategy(player), payoffs);
    }

    /** The mixture's mean payoff over the seats, where the others are the starting policies. */
    public static Optional<Double> scoreAgainstFirst(MetaGame<?> metaGame, Profile mixture) {
        PayoffTable table = metaGame.table();
        int players = table.grid().players();
        Profile first =
                Profile.each(table.grid(), player -> Vectors.pure(table.grid().size(player), 0));
        return onTable(metaGame, mixture)
                .filter(weights -> metaGame.owners()
                        .allMatch(player -> metaGame.tabled(player).anyMatch(place -> place == 0)))
                .map(weights -> Vectors.sum(Vectors.of(
                                players, player -> Vectors.dot(weights.strategy(player), table.against(player, first))))
                        / players);
    }

    /** Weights on the populations as they are or were, as weights on the members in the table. */
    private static Optional<Profile> onTable(MetaGame<?> metaGame, Profile weights) {
        Profile kept = Profile.each(metaGame.table().grid(), player -> {
            double[] own = weights.strategy(player);
            return metaGame.tabled(player)
                    .mapToDouble(place -> place < own.length ? own[place] : 0)
                    .toArray();
        });
        return Stream.of(kept.strategies()).allMatch(own -> Vectors.sum(own) >= 1 - MAX_RETIRED_WEIGHT)
                ? Optional.of(
                        Profile.each(metaGame.table().grid(), player -> Vectors.normalised(kept.strategy(player))))
                : Optional.empty();
    }
}
