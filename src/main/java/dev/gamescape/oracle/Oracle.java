package dev.gamescape.oracle;

import org.jspecify.annotations.Nullable;

/**
 * Makes policies of type {@code P}. Its policies are pure functions of the arguments, and it may run on many threads.
 */
public interface Oracle<P> {
    /** The policy that a population starts from. */
    P initial(int player, long seed);

    Response<P> respond(Request<P> request);

    /** Trains for about so many seconds, from a draft if there is one. Where the work is cut changes no response. */
    default Stint<P> work(Request<P> request, @Nullable Draft draft, double seconds) {
        return new Stint<>(respond(request), null);
    }
}
