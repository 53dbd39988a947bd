package dev.gamescape.psro;

import dev.gamescape.base.Seeds;
import dev.gamescape.base.Workers;
import dev.gamescape.solver.Profile;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * One iteration as a {@link Curriculum} sees it: where the run stands, and the means to train and to play.
 *
 * @param maxResponses what is left of the run's budget
 */
public record IterationContext<P>(
        int iteration,
        MetaGame<P> metaGame,
        Profile metaStrategy,
        List<Entrant<P>> learners,
        long maxResponses,
        Method<P> method,
        IntFunction<Bonus> bonusOfPlayer,
        PayoffEvaluator<P> payoffEvaluator,
        Workers workers,
        long seed) {

    /** The request for a player's response number {@code slot} of this iteration. */
    OracleRequest<P> request(int player, int slot, MetaGame<P> against, Profile profile, @Nullable P start) {
        return new OracleRequest<>(
                player,
                iteration,
                against.populations(),
                against.table(),
                profile,
                start,
                bonusOfPlayer.apply(player),
                Seeds.derive(Seeds.derive(seed, player), slot));
    }

    /** Trains side by side, as many of the first requests as the budget allows. */
    List<Response<P>> train(List<OracleRequest<P>> requests) {
        int count = (int) Math.min(requests.size(), maxResponses);
        return workers.map(count, index -> method.oracle().respond(requests.get(index)));
    }
}
