package dev.gamescape.nn.model;

import dev.gamescape.solver.Vectors;
import java.io.Serializable;

/** The units of the value head, so that its targets are near 1 in every game. The names are part of a run's format. */
public record ReturnScale(double centre, double spread) implements Serializable {
    /** The mean and standard deviation of some returns. */
    public static ReturnScale of(double[] returns) {
        double spread = Vectors.standardDeviation(returns);
        return new ReturnScale(Vectors.sum(returns) / returns.length, spread > 0 ? spread : 1);
    }

    public double standardise(double payoff) {
        return (payoff - centre) / spread;
    }

    /** A value head's output in the units of the rewards. */
    public double restore(double value) {
        return centre + spread * value;
    }
}
