package dev.gamescape.psro;

import dev.gamescape.solver.Matrix;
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

    /** Weights on some candidates in one seat of two, for the other seat's newest learner to meet. */
    static double[] weights(MetaGame<?> metaGame, int seat, IntPredicate candidate) {
        Matrix table = metaGame.table().matrix(1 - seat);
        double[] payoffs = table.row(SelfPlayCurriculum.newestMain(metaGame, 1 - seat));
        double best = Vectors.max(table.toArray());
        double range = best + Vectors.max(table.map(payoff -> -payoff).toArray());
        return Vectors.normalised(Vectors.of(payoffs.length, member -> {
            double deficit = range > 0 ? (best - payoffs[member]) / range : 1;
            return candidate.test(member) ? FLOOR + deficit * deficit : 0;
        }));
    }
}
