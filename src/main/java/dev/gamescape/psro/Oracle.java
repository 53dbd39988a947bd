package dev.gamescape.psro;

import org.jspecify.annotations.Nullable;

/**
 * Makes policies of type {@code P}. Its policies are pure functions of the arguments, and it may run on many threads.
 */
public interface Oracle<P> {
    /** The policy that a population starts from. */
    P initial(int player, long seed);

    Response<P> respond(OracleRequest<P> request);

    /**
     * Trains for about so many seconds, from a checkpoint if there is one. Where the work is cut changes no response.
     */
    default OracleResult<P> work(OracleRequest<P> request, @Nullable LearnerCheckpoint checkpoint, double seconds) {
        return new OracleResult<>(respond(request), null);
    }
}
