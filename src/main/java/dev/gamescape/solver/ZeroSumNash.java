package dev.gamescape.solver;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import dev.gamescape.base.WorkFailedException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A Nash equilibrium of a zero-sum table, by linear programming. The simplex method is deterministic, so among tied
 * equilibria a table always gives the same one.
 */
public final class ZeroSumNash {
    /** The NashConv at which an answer is taken at once, as a share of the table's range. */
    private static final double EXACT = 1e-11;
    /** The maximum that is accepted when no attempt does better. */
    private static final double ACCEPTABLE = 1e-6;

    private static final String TIGHT = "primal_feasibility_tolerance:1e-12 dual_feasibility_tolerance:1e-12";
    /** GLOP's parameters, tried in turn. Presolve gains nothing on a dense table, and costs precision. */
    private static final List<String> ATTEMPTS = List.of(
            "use_preprocessing:false use_scaling:false " + TIGHT,
            "use_preprocessing:false use_dual_simplex:true " + TIGHT,
            "");

    /** A side of up to so many strategies is solved in a few milliseconds. */
    private static final int SMALL = 64;
    /** Each part is solved from the start, so a few parts with over this share of the entries cost more than all. */
    private static final double LARGEST_PART = 0.2;

    private ZeroSumNash() {}

    /** An equilibrium of the game in which the row player wins {@code payoffs} from the column player. */
    public static Profile solve(Matrix payoffs) {
        Loader.loadNativeLibraries();
        Matrix scaled = payoffs.inUnitRange().map(payoff -> payoff - 0.5);
        Profile best = null;
        double minError = ACCEPTABLE;
        for (int attempt = 0; attempt < ATTEMPTS.size() && minError > EXACT; attempt++) {
            Profile answer = maximin(scaled, ATTEMPTS.get(attempt));
            double error = answer == null ? Double.POSITIVE_INFINITY : nashConv(scaled, answer);
            if (error < minError) {
                best = answer;
                minError = error;
            }
        }
        if (best == null) {
            throw new WorkFailedException("the linear program found no equilibrium of the " + payoffs.rows() + " x "
                    + payoffs.columns() + " payoff table");
        }
        return best;
    }

    /**
     * The same by row and column generation, which is faster where the equilibrium is near a guess. The program is
     * solved on the strategies that the guess favours, and again with those that would gain against the answer, until
     * there are none.
     */
    public static Profile solve(Matrix payoffs, Profile guess) {
        if (payoffs.rows() + payoffs.columns() <= 2 * SMALL) {
            return solve(payoffs);
        }
        Matrix scaled = payoffs.inUnitRange();
        List<BitSet> chosen = List.of(new BitSet(), new BitSet());
        addBest(chosen.get(0), guess.strategy(0), 0);
        addBest(chosen.get(1), guess.strategy(1), 0);
        while (true) {
            int[] rows = chosen.get(0).stream().toArray();
            int[] columns = chosen.get(1).stream().toArray();
            if ((double) rows.length * columns.length > LARGEST_PART * scaled.rows() * scaled.columns()) {
                return solve(payoffs);
            }
            Profile part = solve(new Matrix(rows.length, columns.length, (i, j) -> scaled.get(rows[i], columns[j])));
            Profile whole = Profile.of(
                    scatter(part.strategy(0), rows, scaled.rows()),
                    scatter(part.strategy(1), columns, scaled.columns()));
            double value = scaled.value(whole);
            addBest(chosen.get(0), scaled.against(whole.strategy(1)), value + EXACT);
            addBest(chosen.get(1), Vectors.scaled(scaled.mixRows(whole.strategy(0)), -1), EXACT - value);
            if (chosen.get(0).cardinality() + chosen.get(1).cardinality() == rows.length + columns.length) {
                return whole;
            }
        }
    }

    private static void addBest(BitSet chosen, double[] scores, double above) {
        IntStream.range(0, scores.length)
                .filter(strategy -> scores[strategy] > above && !chosen.get(strategy))
                .boxed()
                .sorted(Comparator.comparingDouble(strategy -> -scores[strategy]))
                .limit(Math.max(SMALL, chosen.cardinality() / 2))
                .forEach(chosen::set);
    }

    private static double[] scatter(double[] weights, int[] indices, int size) {
        double[] all = new double[size];
        for (int i = 0; i < indices.length; i++) {
            all[indices[i]] = weights[i];
        }
        return all;
    }

    /** What both players together gain by their best responses within the table. */
    private static double nashConv(Matrix payoffs, Profile profile) {
        return Vectors.max(payoffs.against(profile.strategy(1)))
                + Vectors.max(Vectors.scaled(payoffs.mixRows(profile.strategy(0)), -1));
    }

    /** Maximises v with xᵀM ≥ v in every column. The dual values of those bounds are the column player's strategy. */
    private static @Nullable Profile maximin(Matrix payoffs, String parameters) {
        MPSolver solver = MPSolver.createSolver("GLOP");
        try {
            solver.setSolverSpecificParametersAsString(parameters);
            MPVariable[] weights = solver.makeNumVarArray(payoffs.rows(), 0, MPSolver.infinity());
            MPVariable value = solver.makeNumVar(-MPSolver.infinity(), MPSolver.infinity(), "value");
            MPConstraint total = solver.makeConstraint(1, 1);
            for (MPVariable weight : weights) {
                total.setCoefficient(weight, 1);
            }
            MPConstraint[] bounds = new MPConstraint[payoffs.columns()];
            for (int column = 0; column < bounds.length; column++) {
                bounds[column] = solver.makeConstraint(-MPSolver.infinity(), 0);
                bounds[column].setCoefficient(value, 1);
                for (int row = 0; row < weights.length; row++) {
                    bounds[column].setCoefficient(weights[row], -payoffs.get(row, column));
                }
            }
            solver.objective().setCoefficient(value, 1);
            solver.objective().setMaximization();
            if (solver.solve() != MPSolver.ResultStatus.OPTIMAL) {
                return null;
            }
            return Profile.of(
                    distribution(Arrays.stream(weights).mapToDouble(MPVariable::solutionValue)),
                    distribution(Arrays.stream(bounds).mapToDouble(MPConstraint::dualValue)));
        } finally {
            solver.delete();
        }
    }

    /** Normalises the weights, with those that are only rounding errors set to zero. */
    private static double[] distribution(DoubleStream weights) {
        return Vectors.normalised(
                weights.map(weight -> weight < 1e-14 ? 0 : weight).toArray());
    }
}
