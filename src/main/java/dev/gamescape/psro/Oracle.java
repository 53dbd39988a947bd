package dev.gamescape.psro;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Makes policies of type {@code P}. Its policies are pure functions of the arguments, and it may run on many threads.
 */
public interface Oracle<P> {
    /** A response in the middle of its training. Only the oracle that made it reads it. */
    interface Checkpoint extends Serializable {}

    /** The policy that a population starts from. */
    P initial(int player, long seed);

    Response<P> respond(OracleRequest<P> request);

    /** A response without what only its further training needs. That is the same object if it holds nothing more. */
    default P frozen(P response) {
        return response;
    }

    /** A member that is less sure of its actions, so that a learner that begins as it tries them all again. */
    default P softened(P member) {
        return member;
    }

    /**
     * Trains for about so many seconds, from a checkpoint if there is one. Where the work is cut changes no response.
     */
    default OracleResult<P> work(OracleRequest<P> request, @Nullable Checkpoint checkpoint, double seconds) {
        return new OracleResult<>(respond(request), null);
    }
}
