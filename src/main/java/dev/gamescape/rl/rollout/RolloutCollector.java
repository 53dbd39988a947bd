package dev.gamescape.rl.rollout;

import java.util.Map;

/** Plays batches of episodes for some learners, with their weights as they are at each step. */
@FunctionalInterface
public interface RolloutCollector {
    /** Stands for the learner, in place of the number of a frozen policy. */
    int LEARNER = -1;

    /**
     * Begins a batch.
     *
     * @param policyOf per player and episode, who plays from start to end
     * @param segmentSteps about so many of the learners' steps end a segment; 0 for whole episodes
     */
    Batch begin(int[][] policyOf, long seed, int segmentSteps);

    /** Episodes in progress. They wait between segments, while the learners are updated. */
    interface Batch extends AutoCloseable {
        /** Plays on, and returns the rollout of each seat that has a learner. */
        Map<Integer, Rollout> nextSegment();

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
