package dev.gamescape.run.family;

import dev.gamescape.base.BadInputException;
import dev.gamescape.psro.MixtureRule;
import dev.gamescape.psro.Oracle;
import dev.gamescape.psro.OracleRequest;
import dev.gamescape.psro.PayoffEvaluator;
import java.util.List;
import java.util.function.DoubleConsumer;

/**
 * One kind of policy in one game, and how it is trained. Its files are the codec's job, and its measures the
 * inspector's.
 */
public interface PolicyFamily<P> {
    Oracle<P> oracle();

    /** A response that stands in for the best one, where NashConv is estimated. */
    default P exploiter(OracleRequest<P> request) {
        return exploiter(request, share -> {});
    }

    /** The same, which tells how far it has got, from 0 to 1. */
    default P exploiter(OracleRequest<P> request, DoubleConsumer shareDone) {
        return oracle().respond(request).policy();
    }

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
