package dev.gamescape.run.evaluate;

import dev.gamescape.base.Seeds;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.settings.Settings;
import dev.gamescape.solver.PayoffTable;
import dev.gamescape.solver.Profile;
import dev.gamescape.solver.Vectors;
import dev.gamescape.tables.payoffs.GameCounts;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * How far an answer moves when the games behind its table are drawn anew: percentile intervals, each as its lower and
 * upper end, and widened where they would miss the answer itself.
 *
 * @param games how many games the table counts
 * @param level the share of the resamples within each interval
 * @param intervals per player and strategy, the interval of its weight
 */
public record Bootstrap(long games, int resamples, long seed, double level, double[] value, double[][][] intervals) {
    private static final double LEVEL = 0.95;
    private static final int MAX_RESAMPLES = 1000;
    private static final int MIN_RESAMPLES = 100;

    /** By default, as many tables are solved as have this many entries between them. */
    private static final int ENTRIES = 1_000_000;

    /**
     * The intervals around an answer, unless the settings ask for none.
     *
     * @param asPlayed turns a resampled table into the game that is solved
     */
    static Bootstrap of(
            GameCounts counts,
            UnaryOperator<PayoffTable> asPlayed,
            Function<PayoffTable, Profile> solver,
            PayoffTable table,
            Profile answer,
            Settings settings) {
        int resamples = resamples(settings, table);
        long seed = settings.get(RunSchema.SEED);
        double[] values = new double[resamples];
        Profile[] answers = new Profile[resamples];
        for (int index = 0; index < resamples; index++) {
            PayoffTable drawn =
                    asPlayed.apply(counts.resample(new Random(Seeds.derive(Seeds.derive(seed, "bootstrap"), index))));
            answers[index] = Profile.of(solver.apply(drawn).strategies());
            values[index] = drawn.value(0, answers[index]);
        }
        double[][][] intervals = new double[2][][];
        Arrays.setAll(
                intervals,
                player -> IntStream.range(0, table.grid().size(player))
                        .mapToObj(strategy -> interval(
                                Vectors.of(resamples, index -> answers[index].strategy(player)[strategy]),
                                answer.strategy(player)[strategy]))
                        .toArray(double[][]::new));
        return new Bootstrap(
                counts.games(), resamples, seed, LEVEL, interval(values, table.value(0, answer)), intervals);
    }

    private static int resamples(Settings settings, PayoffTable table) {
        return settings.solver().findsNash()
                ? Math.max(
                        MIN_RESAMPLES,
                        Math.min(MAX_RESAMPLES, ENTRIES / table.grid().profiles()))
                : MIN_RESAMPLES;
    }

    private static double[] interval(double[] samples, double estimate) {
        double[] sorted = DoubleStream.of(samples).sorted().toArray();
        int outside = (int) ((1 - LEVEL) / 2 * (sorted.length - 1));
        return new double[] {
            Math.min(estimate, sorted[outside]), Math.max(estimate, sorted[sorted.length - 1 - outside])
        };
    }
}
