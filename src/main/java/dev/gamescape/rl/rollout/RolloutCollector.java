package dev.gamescape.rl.rollout;

import dev.gamescape.nn.model.Network;
import java.util.Map;

/** Plays batches of episodes for some learners, with their weights as they are at each step. */
@FunctionalInterface
public interface RolloutCollector {
    /** Stands for the learner, in place of the number of a frozen policy. */
    int LEARNER = -1;

    /**
     * Begins a batch. Every episode is played to its end, so no payoff and no gradient leans towards the short ones.
     *
     * @param policyOf per player and episode, who plays from start to end
     * @param segmentSteps about so many of the learners' steps end a segment; 0 for no limit
     * @param waves one in so many episodes begins at once, and each that ends is replaced by another. A segment then
     *     also ends with each wave's worth of them
     */
    Batch begin(int[][] policyOf, long seed, int segmentSteps, int waves);

    /** Begins a batch whose episodes all run at once. */
    default Batch begin(int[][] policyOf, long seed, int segmentSteps) {
        return begin(policyOf, seed, segmentSteps, 1);
    }

    /** Episodes in progress. They wait between segments, while the learners are updated. */
    interface Batch extends AutoCloseable {
        /** Plays on, and returns each learner's rollout, with its steps in all its seats. */
        Map<Network, Rollout> nextSegment();

        /** The waves' worth of episodes that have been played. */
        int waves();

        boolean isOver();

        /** Once it is over, the player's undiscounted payoff in each episode. */
        double[] payoffs(int player);

        /** The decisions that all players have made. */
        long steps();

        /**
         * After the first segment, what the episodes show of the player's frozen opponents.
         *
         * @param profiles those that could have been drawn, each with a frozen policy's number for every other player
         * @param profileOf per episode of the player's against frozen opponents, the one that was
         */
        OpponentTraces traces(int player, int[][] profiles, int[] profileOf);

        @Override
        void close();
    }
}
