package dev.gamescape.oracle;

import dev.gamescape.solver.Vectors;
import java.io.Serializable;

/** The units of the value head, so that its targets are near 1 in every game. */
public record PayoffScale(double centre, double spread) implements Serializable {
    /** The mean and standard deviation of some payoffs. */
    static PayoffScale of(double[] payoffs) {
        double spread = Vectors.standardDeviation(payoffs);
        return new PayoffScale(Vectors.sum(payoffs) / payoffs.length, spread > 0 ? spread : 1);
    }

    double standardise(double payoff) {
        return (payoff - centre) / spread;
    }
}
