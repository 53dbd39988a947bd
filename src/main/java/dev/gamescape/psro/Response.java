package dev.gamescape.psro;

import dev.gamescape.rl.ppo.PpoDiagnostics;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A trained policy. An oracle that finds nothing new may return the very object that is already a member.
 *
 * @param episodes every episode that the oracle played for it
 */
public record Response<P>(P policy, long episodes, @Nullable PpoDiagnostics diagnostics) implements Serializable {
    /** The response of an oracle that plays no episodes. */
    public static <P> Response<P> of(P policy) {
        return new Response<>(policy, 0, null);
    }
}
