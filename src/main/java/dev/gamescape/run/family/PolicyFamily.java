package dev.gamescape.run.family;

import dev.gamescape.base.BadInputException;
import dev.gamescape.exact.ExploitabilityEvaluator;
import dev.gamescape.psro.MetaGame;
import dev.gamescape.psro.Mixture;
import dev.gamescape.psro.Oracle;
import dev.gamescape.psro.OracleRequest;
import dev.gamescape.psro.PayoffEvaluator;
import java.util.List;
import java.util.Optional;

/** One kind of policy in one game: how it is trained, played, stored and judged. */
public interface PolicyFamily<P> {
    Oracle<P> oracle();

    /** A response that stands in for the best one, where NashConv is estimated. */
    default P exploiter(OracleRequest<P> request) {
        return oracle().respond(request).policy();
    }

    /** A payoff evaluator whose matches have this many episodes, where payoffs are found by playing. */
    PayoffEvaluator<P> payoffEvaluator(int episodes);

    byte[] encode(P policy);

    P decode(byte[] file, int player);

    /** Empty if the game is too large to be judged exactly. */
    Optional<ExploitabilityEvaluator<P>> exploitability();

    /** A mixture as one behaviour policy, or a {@link BadInputException} that says why there is none. */
    List<Behaviour> behaviours(int player, Mixture<P> mixture);

    /** What a policy does in one decision, with a probability for every action. */
    default double[] probabilities(P policy, int player, PolicyInput input) {
        throw new BadInputException("this game has no actions to choose from");
    }

    /** The policy that takes every legal action equally often, where payoffs are found by playing. */
    default P uniformPolicy() {
        throw new BadInputException("this game has no actions to choose from at random; give --against a run");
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
