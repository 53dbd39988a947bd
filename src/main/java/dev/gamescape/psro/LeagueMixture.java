package dev.gamescape.psro;

import dev.gamescape.solver.Matrix;
import dev.gamescape.solver.MetaSolver;
import dev.gamescape.solver.PayoffTable;
import dev.gamescape.solver.Profile;
import dev.gamescape.solver.SolverKind;
import dev.gamescape.solver.Vectors;
import java.util.List;

/**
 * A league's mixture in a constant-sum game of two: for each player, the weights that do best against the other's worst
 * members, the fixed opponents among them.
 *
 * <p>An exploiter has weaknesses of its own, which the table shows only once somebody has trained against it. So its
 * payoffs count for less, and it gets weight only where the main learner's checkpoints leave a real weakness.
 */
public record LeagueMixture<P>(MetaSolver solver) implements MixtureRule<P> {
    /** What an exploiter's payoffs are lowered by, as a share of the table's range. */
    private static final double EXPLOITER_HANDICAP = 0.1;

    /** A member of less weight is left out, since each costs time in every evaluation and export. */
    private static final double MIN_WEIGHT = 1e-3;

    @Override
    public Choice choose(MetaGame<P> metaGame, List<Profile> metaStrategies) {
        List<double[]> weights =
                metaGame.owners().mapToObj(player -> weights(metaGame, player)).toList();
        return new Choice(Profile.of(weights.get(0), weights.get(weights.size() - 1)), 0, 0);
    }

    private double[] weights(MetaGame<P> metaGame, int player) {
        Matrix payoffs = metaGame.table().matrix(player);
        if (solver.kind() == SolverKind.NEWEST) {
            return Vectors.pure(payoffs.rows(), SelfPlayCurriculum.newestMain(metaGame, player));
        }
        List<Member<P>> own = metaGame.members(player).stream()
                .filter(member -> member.role() != Role.OPPONENT)
                .toList();
        double handicap = EXPLOITER_HANDICAP * metaGame.table().range();
        Matrix rows = new Matrix(
                own.size(),
                payoffs.columns(),
                (row, column) -> payoffs.get(own.get(row).id(), column)
                        - (own.get(row).role() == Role.EXPLOITER ? handicap : 0));
        double[] solved =
                solver.solve(PayoffTable.zeroSum(rows), /* shared= */ false).strategy(0);
        double least = Math.min(MIN_WEIGHT, Vectors.max(solved));
        double[] weights = new double[payoffs.rows()];
        for (int row = 0; row < solved.length; row++) {
            weights[own.get(row).id()] = solved[row] < least ? 0 : solved[row];
        }
        return Vectors.normalised(weights);
    }
}
