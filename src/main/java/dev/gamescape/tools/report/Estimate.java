package dev.gamescape.tools.report;

import dev.gamescape.base.Normal;
import dev.gamescape.base.Numbers;
import dev.gamescape.behaviour.Moments;

/** A mean with its standard error, which is 0 for an exact figure. */
public record Estimate(double mean, double error) {
    /** The report picks the largest of many entries, so two standard errors would often pass by chance. */
    private static final double STANDARD_ERRORS = 3;

    private static final double ROUNDING = 1e-9;

    /** The error of a smaller sample is itself a guess. */
    static final int MIN_EPISODES = 30;

    static Estimate of(Moments sample) {
        return new Estimate(sample.mean(), sample.standardError());
    }

    /** Whether this mean of so many episodes is to be preferred. */
    boolean isBetterThan(Estimate other, int episodes) {
        return episodes >= MIN_EPISODES && error < other.error;
    }

    Estimate negated() {
        return new Estimate(-mean, error);
    }

    /** The difference from an independent estimate. */
    Estimate minus(Estimate other) {
        return new Estimate(mean - other.mean, Math.hypot(error, other.error));
    }

    Estimate size() {
        return new Estimate(Math.abs(mean), error);
    }

    /** What is left of the mean when noise is given the benefit of the doubt; 0 unless it is clearly positive. */
    double atLeast() {
        double left = mean - STANDARD_ERRORS * error;
        return left > ROUNDING ? left : 0;
    }

    boolean isClearlyPositive() {
        return atLeast() > 0;
    }

    /** With its 95% interval. */
    String words() {
        return Numbers.rounded(mean) + (error > ROUNDING ? " ± " + Numbers.rounded(Normal.QUANTILE_95 * error, 2) : "");
    }
}
