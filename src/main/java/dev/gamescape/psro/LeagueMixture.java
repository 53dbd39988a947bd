package dev.gamescape.psro;

import dev.gamescape.solver.Matrix;
import dev.gamescape.solver.MetaSolver;
import dev.gamescape.solver.PayoffTable;
import dev.gamescape.solver.Profile;
import dev.gamescape.solver.ProfileIndex;
import dev.gamescape.solver.Solvers;
import dev.gamescape.solver.Vectors;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A league's mixture in a constant-sum game of two: for each player, the weights that do best against the other's worst
 * members, the fixed opponents among them.
 *
 * <p>An exploiter has weaknesses of its own, which the table shows only once somebody has trained against it. So its
 * payoffs count for less, and it gets weight only where the main learner's checkpoints leave a real weakness.
 *
 * @param broad whether the weight is spread over many members, and exploiters count in full
 */
public record LeagueMixture<P>(MetaSolver solver, boolean broad) implements MixtureRule<P> {
    /**
     * The logit solver's least temperature for a broad mixture, as a share of the standard deviation of the entries.
     */
    private static final double BROAD_TEMPERATURE = 0.4;

    /** What an exploiter's payoffs are lowered by, as a share of the table's range. */
    private static final double EXPLOITER_HANDICAP = 0.1;

    /** The least temperature of the logit solver, in standard errors of an entry. A lower one picks the luckiest. */
    private static final double NOISE_TEMPERATURE = 0.7;

    /** Where the table cannot tell members apart, the logit solver weighs them by their place to this power. */
    private static final double RECENCY_POWER = 2;

    /** A member of less weight is left out, since each costs time in every evaluation and export. */
    private static final double MIN_WEIGHT = 1e-3;

    public LeagueMixture(MetaSolver solver) {
        this(solver, false);
    }

    /**
     * Where exploiters go on winning much, every member has weaknesses that the table does not show. One response then
     * finds it harder to beat many members than a few.
     */
    @Override
    public MixtureRule<P> forLastIteration(MetaGame<P> metaGame, List<Profile> earlierMixtures) {
        return new LeagueMixture<>(
                solver,
                solver.temperature() > 0
                        && earlierMixtures.size() > 1
                        && League.exploitability(metaGame, earlierMixtures) == 1);
    }

    @Override
    public Choice choose(MetaGame<P> metaGame, List<Profile> metaStrategies) {
        List<double[]> weights =
                metaGame.owners().mapToObj(player -> weights(metaGame, player)).toList();
        return new Choice(Profile.of(weights.get(0), weights.get(weights.size() - 1)), 0, 0);
    }

    private double[] weights(MetaGame<P> metaGame, int player) {
        Matrix payoffs = metaGame.table().matrix(player);
        if (solver.equals(Solvers.NEWEST)) {
            return Vectors.pure(payoffs.rows(), SelfPlayCurriculum.newestMain(metaGame, player));
        }
        List<Member<P>> own = metaGame.members(player).stream()
                .filter(member -> member.role() != Role.OPPONENT)
                .toList();
        double[] solved = solve(metaGame, payoffs, own);
        double least = Math.min(MIN_WEIGHT, Vectors.max(solved));
        double[] weights = new double[payoffs.rows()];
        for (int row = 0; row < solved.length; row++) {
            weights[own.get(row).id()] = solved[row] < least ? 0 : solved[row];
        }
        return Vectors.normalised(weights);
    }

    /** A prior p on a member is a bonus of temperature · log p on its payoffs. */
    private double[] solve(MetaGame<P> metaGame, Matrix payoffs, List<Member<P>> own) {
        double handicap = broad ? 0 : EXPLOITER_HANDICAP * metaGame.table().range();
        double temperature = solver.temperature() > 0
                ? Math.max(
                        Math.max(solver.temperature(), broad ? BROAD_TEMPERATURE : 0)
                                * Vectors.standardDeviation(payoffs.toArray()),
                        NOISE_TEMPERATURE * standardError(metaGame))
                : 0;
        Matrix rows = new Matrix(
                own.size(),
                payoffs.columns(),
                (row, column) -> payoffs.get(own.get(row).id(), column)
                        - (own.get(row).role() == Role.EXPLOITER ? handicap : 0)
                        + temperature * RECENCY_POWER * StrictMath.log((row + 1.0) / own.size()));
        double deviation = Vectors.standardDeviation(rows.toArray());
        MetaSolver scaled = deviation == 0 || temperature == 0 ? solver : solver.atTemperature(temperature / deviation);
        return scaled.solve(PayoffTable.zeroSum(rows), /* shared= */ false).strategy(0);
    }

    /** The root mean square of the entries' standard errors. */
    private static double standardError(MetaGame<?> metaGame) {
        ProfileIndex grid = metaGame.table().grid();
        return Math.sqrt(IntStream.range(0, grid.profiles())
                .mapToObj(profile -> metaGame.entry(grid.strategies(profile)))
                .mapToDouble(entry -> entry.variance()[0] / Math.max(1, entry.count()))
                .average()
                .orElseThrow());
    }
}
