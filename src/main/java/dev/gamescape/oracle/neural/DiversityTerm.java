package dev.gamescape.oracle.neural;

import dev.gamescape.nn.model.Network;
import dev.gamescape.rl.rollout.OpponentTraces;
import dev.gamescape.rl.rollout.Rollout;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a learner seeks beside payoff. A term acts on a batch through the sampling and the weights of its opponents, or
 * through its rewards.
 */
interface DiversityTerm {
    /** The opponents of the next episodes, which are those of so many updates. */
    OpponentAssignment assignment(int episodes, int updates, long seed);

    /** Fills in the sample weight of each of the assignment's episodes. They begin at {@code from} in the batch. */
    default void weigh(OpponentAssignment assignment, OpponentTraces traces, int from, double[] importance) {}

    /** Adds the term's own rewards to a learner's rollout. */
    default void addRewards(Rollout rollout, Network learner) {}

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
        public OpponentAssignment assignment(int episodes, int updates, long seed) {
            return OpponentAssignment.draw(metaStrategy, 0, episodes, seed);
        }

        @Override
        public Optional<GradientWeights> gradientWeights() {
            return Optional.of(GradientWeights.NONE);
        }
    }
}
