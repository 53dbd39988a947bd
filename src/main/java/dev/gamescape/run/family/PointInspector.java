package dev.gamescape.run.family;

import dev.gamescape.base.BadInputException;
import dev.gamescape.env.builtin.MixtureModel;
import dev.gamescape.exact.ExploitabilityEvaluator;
import dev.gamescape.exact.PointEvaluator;
import dev.gamescape.psro.MetaGame;
import dev.gamescape.psro.Mixture;
import java.util.List;
import java.util.Optional;

/** Evaluates points of the mixture model. */
final class PointInspector implements PolicyInspector<double[]> {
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
