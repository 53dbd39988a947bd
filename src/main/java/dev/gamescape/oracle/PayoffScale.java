package dev.gamescape.oracle;

import java.util.Arrays;

/** The units of the value head, so that its targets are near 1 in every game. */
record PayoffScale(double centre, double spread) {
    /** The mean and standard deviation of some payoffs. */
    static PayoffScale of(double[] payoffs) {
        double centre = Arrays.stream(payoffs).average().orElseThrow();
        double variance = Arrays.stream(payoffs)
                .map(payoff -> (payoff - centre) * (payoff - centre))
                .average()
                .orElseThrow();
        return new PayoffScale(centre, variance > 0 ? Math.sqrt(variance) : 1);
    }

    double standardise(double payoff) {
        return (payoff - centre) / spread;
    }
}
