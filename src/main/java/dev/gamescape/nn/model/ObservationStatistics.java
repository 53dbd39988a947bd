package dev.gamescape.nn.model;

import dev.gamescape.env.tree.Observations;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Per feature, the mean of some observations and the factor that standardises them. An image has one of each per
 * channel.
 */
record ObservationStatistics(float[] mean, float[] scale) {
    /**
     * A feature that seldom changes would be blown up by its standard deviation, so this share of its range is a floor.
     */
    private static final double MIN_SHARE_OF_RANGE = 0.25;

    private static final int MAX_FEATURES_READ = 1 << 24;

    static ObservationStatistics of(Observations sample, Architecture architecture) {
        int width = sample.width();
        int[] groupOf = IntStream.range(0, width).map(architecture::groupOf).toArray();
        int groups = Arrays.stream(groupOf).max().orElseThrow() + 1;
        DoubleSummaryStatistics[] values =
                Stream.generate(DoubleSummaryStatistics::new).limit(groups).toArray(DoubleSummaryStatistics[]::new);
        double[] squares = new double[groups];
        int stride = (int) ((long) sample.rows() * width / MAX_FEATURES_READ) + 1;
        for (int row = 0; row < sample.rows(); row += stride) {
            for (int feature = 0; feature < width; feature++) {
                double value = sample.feature(row, feature);
                values[groupOf[feature]].accept(value);
                squares[groupOf[feature]] += value * value;
            }
        }
        ObservationStatistics statistics = new ObservationStatistics(new float[width], new float[width]);
        for (int feature = 0; feature < width; feature++) {
            DoubleSummaryStatistics seen = values[groupOf[feature]];
            double mean = seen.getAverage();
            double range = seen.getMax() - seen.getMin();
            double deviation = Math.sqrt(Math.max(0, squares[groupOf[feature]] / seen.getCount() - mean * mean));
            double unseen = Math.max(sample.isBytes() && mean > 1 ? 255 : 1, Math.abs(mean));
            statistics.mean[feature] = (float) mean;
            statistics.scale[feature] =
                    (float) (1 / (range > 0 ? Math.max(deviation, MIN_SHARE_OF_RANGE * range) : unseen));
        }
        return statistics;
    }
}
