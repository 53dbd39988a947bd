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
 * @param mixtures those of the earlier iterations, and for exploiters this one's too
 * @param maxResponses what is left of the run's budget
 * @param length of this iteration's training, as a multiple of the usual
 */
public record IterationContext<P>(
        int iteration,
        MetaGame<P> metaGame,
        Profile metaStrategy,
        List<Profile> mixtures,
        List<Entrant<P>> learners,
        long maxResponses,
        double length,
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
                SelfPlay.NONE,
                new Effort(Role.RESPONSE, length),
                Seeds.derive(Seeds.derive(seed, player), slot));
    }

    /** Trains side by side, as many of the first requests as the budget allows. */
    List<Response<P>> train(List<OracleRequest<P>> requests) {
        int count = (int) Math.min(requests.size(), maxResponses);
        return workers.map(count, index -> method.oracle().respond(FixedOpponents.met(requests.get(index), this)));
    }
}
