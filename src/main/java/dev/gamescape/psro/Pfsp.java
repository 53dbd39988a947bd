package dev.gamescape.psro;

import dev.gamescape.solver.Vectors;
import java.util.function.IntPredicate;

/**
 * Prioritised fictitious self-play (Vinyals et al., 2019): an opponent is met in proportion to (1 − p)², where p is how
 * well the learner does against it, from 0 at the table's worst payoff to 1 at its best.
 */
final class Pfsp {
    /** So that an opponent who is always beaten is still met, and is not forgotten. */
    private static final double FLOOR = 0.01;

    private Pfsp() {}

    /** The weights, given the learner's payoff against each member. Only the candidates get any. */
    static double[] weights(double[] payoffs, double worst, double best, IntPredicate candidate) {
        return Vectors.normalised(Vectors.of(payoffs.length, member -> {
            double deficit = best > worst ? (best - payoffs[member]) / (best - worst) : 1;
            return candidate.test(member) ? FLOOR + deficit * deficit : 0;
        }));
    }
}
