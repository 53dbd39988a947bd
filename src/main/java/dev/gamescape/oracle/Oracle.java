package dev.gamescape.oracle;

/** Makes policies of type {@code P}. Both methods are pure functions of their arguments and may run on many threads. */
public interface Oracle<P> {
    /** The policy that a population starts from. */
    P initial(int player, long seed);

    Response<P> respond(Request<P> request);
}
