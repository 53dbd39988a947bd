package dev.gamescape.run;

import dev.gamescape.base.BadInputException;
import dev.gamescape.builtin.MixtureModel;
import dev.gamescape.exact.Judge;
import dev.gamescape.exact.PlaneJudge;
import dev.gamescape.oracle.Mixture;
import dev.gamescape.oracle.Oracle;
import dev.gamescape.policy.Safetensors;
import dev.gamescape.psro.MetaGame;
import dev.gamescape.psro.Referee;
import dev.gamescape.simulation.PayoffEstimate;
import dev.gamescape.solver.Vectors;
import java.util.List;
import java.util.Optional;

/** Points of the mixture model, with exact payoffs. */
record PlaneDomain(Oracle<double[]> oracle) implements Domain<double[]> {
    @Override
    public Referee<double[]> referee(int episodes) {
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
    public Optional<Judge<double[]>> judge() {
        return Optional.of(new PlaneJudge());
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
