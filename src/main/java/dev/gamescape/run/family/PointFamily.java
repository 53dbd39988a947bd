package dev.gamescape.run.family;

import dev.gamescape.env.builtin.MixtureModel;
import dev.gamescape.psro.Oracle;
import dev.gamescape.psro.PayoffEvaluator;
import dev.gamescape.rl.rollout.PayoffEstimate;
import dev.gamescape.solver.Vectors;

/** Points of the mixture model, with exact payoffs. */
public record PointFamily(Oracle<double[]> oracle) implements PolicyFamily<double[]> {
    @Override
    public PayoffEvaluator<double[]> payoffEvaluator(int episodes) {
        return (points, seed) -> {
            double payoff =
                    Vectors.dot(MixtureModel.features(points.get(0)), MixtureModel.payoffsAgainst(points.get(1)));
            return PayoffEstimate.exactly(new double[] {payoff, 0 - payoff});
        };
    }

    @Override
    public PolicyCodec<double[]> codec() {
        return PolicyCodec.ofVectors(player -> 2);
    }

    @Override
    public PolicyInspector<double[]> inspector() {
        return new PointInspector();
    }
}
