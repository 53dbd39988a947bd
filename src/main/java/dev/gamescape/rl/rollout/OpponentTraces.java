package dev.gamescape.rl.rollout;

import dev.gamescape.solver.Vectors;
import java.util.function.IntFunction;

/**
 * What the episodes of a batch show of who played them. An episode's <i>trace</i> stands for all that its opponents
 * did.
 *
 * @param ofEpisode the number of each episode's trace
 * @param likelihoods for a trace, the probability that each profile of opponents leaves it
 */
public record OpponentTraces(int[] ofEpisode, IntFunction<double[]> likelihoods) {
    /** Traces that only name the opponent, where asking the others what they would have done costs too much. */
    static OpponentTraces named(int[] opponentOf, int opponents) {
        return new OpponentTraces(opponentOf, opponent -> Vectors.pure(opponents, opponent));
    }
}
