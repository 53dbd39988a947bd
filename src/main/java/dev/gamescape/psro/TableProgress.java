package dev.gamescape.psro;

import dev.gamescape.solver.PayoffTable;
import dev.gamescape.solver.Profile;
import dev.gamescape.solver.Vectors;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Signs of progress that the payoff table gives for free, in a game that is too large to measure. */
public final class TableProgress {
    /** A measure is left out where members that have left the table have more than this of a player's weight. */
    private static final double MAX_RETIRED_WEIGHT = 0.02;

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
                .map(weights -> Vectors.sum(Vectors.of(players, player -> {
                    double[] payoffs = metaGame.table().against(player, weights);
                    return payoffs[payoffs.length - 1] - Vectors.dot(weights.strategy(player), payoffs);
                })));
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
