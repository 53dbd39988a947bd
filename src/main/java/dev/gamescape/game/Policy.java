package dev.gamescape.game;

/**
 * A way to play: a script, a network or a search. A policy is immutable and is shared between threads; play happens in
 * an {@link Actor}, which acts for many episodes at once and owns their memory.
 *
 * <pre>{@code
 * public Actor begin(int player, int episodes) {
 *     return decisions -> {
 *         for (int row = 0; row < decisions.count(); row++) {
 *             decisions.choose(row, decisions.observation(row)[0] > 0 ? 1 : 0);
 *         }
 *     };
 * }
 * }</pre>
 */
@FunctionalInterface
public interface Policy {
    /**
     * Takes a seat in a batch of episodes, before their first decisions.
     *
     * @param player the seat, from 0
     * @param episodes their number, by which {@link Decisions#episode} counts
     * @return an actor that remembers nothing yet
     */
    Actor begin(int player, int episodes);

    /**
     * The policy's name in results and messages.
     *
     * @return by default, that of its class
     */
    default String name() {
        return getClass().getName();
    }

    /** A policy in one seat of a batch of episodes. It is used by one thread at a time. */
    @FunctionalInterface
    interface Actor extends AutoCloseable {
        /**
         * Acts in each episode that waits for the player. An episode's decisions come in order, at most one per call.
         *
         * @param decisions at least one, each of which needs an answer; valid during this call only
         */
        void act(Decisions decisions);

        /** Frees what the actor holds, once the episodes have ended or are given up. */
        @Override
        default void close() {}
    }
}
