package dev.gamescape.run.family;

import dev.gamescape.base.BadInputException;
import dev.gamescape.env.builtin.MixtureModel;
import dev.gamescape.exact.ExploitabilityEvaluator;
import dev.gamescape.exact.PointEvaluator;
import dev.gamescape.nn.model.Safetensors;
import dev.gamescape.psro.MetaGame;
import dev.gamescape.psro.Mixture;
import dev.gamescape.psro.Oracle;
import dev.gamescape.psro.PayoffEvaluator;
import dev.gamescape.rl.rollout.PayoffEstimate;
import dev.gamescape.solver.Vectors;
import java.util.List;
import java.util.Optional;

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
    public byte[] encode(double[] point) {
        return Safetensors.encode(point);
    }

    @Override
    public double[] decode(byte[] file, int player) {
        return Safetensors.decode(file, 2);
    }

    @Override
    public Optional<ExploitabilityEvaluator<double[]>> exploitability() {
        return Optional.of(new PointEvaluator());
    }

    @Override
    public List<Behaviour> behaviours(int player, Mixture<double[]> mixture) {
        throw new BadInputException(
                "mixture has no actions to write as a table; its points are the files in policies/");
    }

    @Override
    public Optional<Integer> humps(MetaGame<double[]> metaGame) {
        return Optional.of(MixtureModel.humpsReached(metaGame.populations().get(0)));
    }
}
