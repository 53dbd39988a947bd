package dev.gamescape.run.family;

import dev.gamescape.base.BadInputException;
import dev.gamescape.psro.MixtureRule;
import dev.gamescape.psro.Oracle;
import dev.gamescape.psro.PayoffEvaluator;
import java.util.List;

/**
 * One kind of policy in one game, and how it is trained. Its files are the codec's job, and its measures the
 * inspector's.
 */
public interface PolicyFamily<P> {
    Oracle<P> oracle();

    /** A payoff evaluator whose matches have this many episodes, where payoffs are found by playing. */
    PayoffEvaluator<P> payoffEvaluator(int episodes);

    /** A new run's rule for its mixture, where the family can improve on the mean of the meta-strategies. */
    default MixtureRule<P> mixtureRule(MixtureRule<P> averaging) {
        return averaging;
    }

    /** Lines that say what was chosen for the training. */
    default List<String> summary() {
        return List.of();
    }

    /** Throws a {@link BadInputException} if training would not fit into this process. */
    default void requireTrainable() {}

    PolicyCodec<P> codec();

    PolicyInspector<P> inspector();
}
