package dev.gamescape.run.family;

import dev.gamescape.psro.Oracle;
import dev.gamescape.psro.OracleRequest;
import dev.gamescape.psro.PayoffEvaluator;

/**
 * One kind of policy in one game, and how it is trained. Its files are the codec's job, and its measures the
 * inspector's.
 */
public interface PolicyFamily<P> {
    Oracle<P> oracle();

    /** A response that stands in for the best one, where NashConv is estimated. */
    default P exploiter(OracleRequest<P> request) {
        return oracle().respond(request).policy();
    }

    /** A payoff evaluator whose matches have this many episodes, where payoffs are found by playing. */
    PayoffEvaluator<P> payoffEvaluator(int episodes);

    PolicyCodec<P> codec();

    PolicyInspector<P> inspector();
}
