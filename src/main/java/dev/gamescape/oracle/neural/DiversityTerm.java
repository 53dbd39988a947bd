package dev.gamescape.oracle.neural;

import dev.gamescape.rl.rollout.OpponentTraces;
import dev.gamescape.rl.rollout.Rollout;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a learner seeks beside payoff. A term acts on a batch through the sampling and the weights of its opponents, or
 * through its rewards.
 */
interface DiversityTerm {
    /** The opponents of the next batch. */
    OpponentAssignment assignment(int episodes, long seed);

    /** Fills in the sample weight of each of the assignment's episodes. They begin at {@code from} in the batch. */
    default void weigh(OpponentAssignment assignment, OpponentTraces traces, int from, double[] importance) {}

    /** The rollout with the term's own rewards added. */
    default Rollout rewarded(Rollout rollout) {
        return rollout;
    }

    /** Takes in the payoffs of episodes that have been weighed. */
    default void observe(OpponentTraces traces, double[] payoffs, int from, int to) {}

    /** What the episodes so far have counted for in each term of the gradient, where that can be told. */
    default Optional<GradientWeights> gradientWeights() {
        return Optional.empty();
    }

    /** Null for a term that keeps nothing between batches. */
    default LearnerCheckpoint.@Nullable Row stored() {
        return null;
    }

    default void restore(LearnerCheckpoint.Row row) {}

    /** Payoff alone, against opponents of these weights. */
    record None(double[] metaStrategy) implements DiversityTerm {
        @Override
        public OpponentAssignment assignment(int episodes, long seed) {
            return OpponentAssignment.draw(metaStrategy, 0, episodes, seed);
        }

        @Override
        public Optional<GradientWeights> gradientWeights() {
            return Optional.of(GradientWeights.NONE);
        }
    }
}
