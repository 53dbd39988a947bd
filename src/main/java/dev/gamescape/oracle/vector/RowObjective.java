package dev.gamescape.oracle.vector;

import dev.gamescape.psro.OpponentProfiles;
import dev.gamescape.psro.OracleRequest;
import dev.gamescape.psro.diversity.DiversitySettings;
import dev.gamescape.psro.diversity.Measure;
import dev.gamescape.solver.Matrix;
import dev.gamescape.solver.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The diverse objective as a function of the row m that a response adds to the table: πᵀm + τ · gain(m), in the unit
 * that the diversity settings choose.
 */
final class RowObjective {
    private final double[] weights;
    private final double tau;
    private final double unit;
    private final Measure.@Nullable Gain gain;

    RowObjective(OracleRequest<double[]> request) {
        DiversitySettings diversity = request.bonus().diversity();
        OpponentProfiles opponents = request.opponentProfiles();
        Matrix payoffs = opponents.payoffs(request.table());
        weights = opponents.weights();
        tau = diversity.weight();
        unit = diversity.unit(payoffs);
        gain = tau == 0 ? null : diversity.measure().onHost(payoffs.map(payoff -> payoff / unit));
    }

    /** The value, in the game's own units. */
    double of(double[] row) {
        return Vectors.dot(weights, row) + (gain == null ? 0 : tau * unit * gain.of(Vectors.scaled(row, 1 / unit)));
    }

    double[] gradient(double[] row) {
        double[] gradient = weights.clone();
        if (gain != null) {
            Vectors.addTo(gradient, tau, gain.gradient(Vectors.scaled(row, 1 / unit)));
        }
        return gradient;
    }
}
