package dev.gamescape.solver;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A mixed strategy for each player.
 *
 * @param joint where a solver ranks whole profiles, a probability for each of them; the strategies are its marginals
 */
public record Profile(double[][] strategies, double @Nullable [] joint) implements Serializable {
    public static Profile of(double[]... strategies) {
        return new Profile(strategies, null);
    }

    /** The strategy of a population that two players share. */
    static Profile twice(double[] strategy) {
        return of(strategy, strategy);
    }

    public static Profile uniform(ProfileIndex grid) {
        return each(grid, player -> Vectors.uniform(grid.size(player)));
    }

    /** Each player's last strategy. */
    public static Profile newest(ProfileIndex grid) {
        return each(grid, player -> Vectors.pure(grid.size(player), grid.size(player) - 1));
    }

    public static Profile each(ProfileIndex grid, IntFunction<double[]> strategyOf) {
        return of(IntStream.range(0, grid.players()).mapToObj(strategyOf).toArray(double[][]::new));
    }

    /** The mean of the profiles of a growing table, oldest first. A strategy had no weight before it was added. */
    public static Profile mean(List<Profile> profiles) {
        double[][] mean = Stream.of(profiles.get(profiles.size() - 1).strategies)
                .map(strategy -> new double[strategy.length])
                .toArray(double[][]::new);
        for (Profile profile : profiles) {
            for (int player = 0; player < mean.length; player++) {
                Vectors.addTo(mean[player], 1.0 / profiles.size(), profile.strategy(player));
            }
        }
        return of(mean);
    }

    /** This profile on a table that has grown since. */
    public Profile paddedTo(ProfileIndex grid) {
        return each(grid, player -> Arrays.copyOf(strategies[player], grid.size(player)));
    }

    public double[] strategy(int player) {
        return strategies[player];
    }

    /** This profile with one player's strategy replaced. */
    public Profile with(int player, double[] strategy) {
        double[][] changed = strategies.clone();
        changed[player] = strategy;
        return of(changed);
    }
}
