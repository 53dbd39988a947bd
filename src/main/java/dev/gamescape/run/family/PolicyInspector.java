package dev.gamescape.run.family;

import dev.gamescape.base.BadInputException;
import dev.gamescape.exact.ExploitabilityEvaluator;
import dev.gamescape.psro.MetaGame;
import dev.gamescape.psro.Mixture;
import java.util.List;
import java.util.Optional;

/** Evaluates and queries the policies of one {@link PolicyFamily}. Training never reads what it computes. */
public interface PolicyInspector<P> {
    /** Empty if the game is too large to be evaluated exactly. */
    Optional<ExploitabilityEvaluator<P>> exploitability();

    /** A mixture as one behaviour policy, or a {@link BadInputException} that says why there is none. */
    List<Behaviour> behaviours(int player, Mixture<P> mixture);

    /** What a policy does in one decision, with a probability for every action. */
    default double[] probabilities(P policy, int player, PolicyInput input) {
        throw new BadInputException("this game has no actions to choose from");
    }

    /** The PCS score, for the α methods on a table. */
    default Optional<Double> pcs(MetaGame<P> metaGame) {
        return Optional.empty();
    }

    /** The humps that the first population has reached, in the mixture model. */
    default Optional<Integer> humps(MetaGame<P> metaGame) {
        return Optional.empty();
    }
}
