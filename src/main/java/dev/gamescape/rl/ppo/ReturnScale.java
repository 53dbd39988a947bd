package dev.gamescape.rl.ppo;

import dev.gamescape.solver.Vectors;
import java.io.Serializable;

/** The units of the value head, so that its targets are near 1 in every game. */
public record ReturnScale(double centre, double spread) implements Serializable {
    /** The mean and standard deviation of some payoffs. */
    public static ReturnScale of(double[] payoffs) {
        double spread = Vectors.standardDeviation(payoffs);
        return new ReturnScale(Vectors.sum(payoffs) / payoffs.length, spread > 0 ? spread : 1);
    }

    double standardise(double payoff) {
        return (payoff - centre) / spread;
    }
}
