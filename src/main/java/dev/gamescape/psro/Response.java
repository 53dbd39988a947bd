package dev.gamescape.psro;

import dev.gamescape.rl.ppo.PpoDiagnostics;
import java.io.Serializable;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A trained policy. An oracle that finds nothing new may return the very object that is already a member.
 *
 * @param partners the responses of the later players, where all trained together in self-play
 * @param episodes every episode that the oracle played for them
 * @param steps the decisions of all players in those episodes
 * @param diversityShare the diversity term's share of the policy gradient, where the oracle measures it
 */
public record Response<P>(
        P policy,
        List<P> partners,
        long episodes,
        long steps,
        @Nullable PpoDiagnostics diagnostics,
        @Nullable Double diversityShare,
        List<UpdateLog> logs)
        implements Serializable {
    /** The response of an oracle that plays no episodes. */
    public static <P> Response<P> of(P policy) {
        return new Response<>(policy, List.of(), 0, 0, null, null, List.of());
    }

    /**
     * The same with each policy in another form. {@code change} is also given its player, counted from {@code player}.
     */
    public <Q> Response<Q> map(int player, BiFunction<P, Integer, Q> change) {
        return new Response<>(
                change.apply(policy, player),
                IntStream.range(0, partners.size())
                        .mapToObj(i -> change.apply(partners.get(i), player + 1 + i))
                        .toList(),
                episodes,
                steps,
                diagnostics,
                diversityShare,
                logs);
    }
}
