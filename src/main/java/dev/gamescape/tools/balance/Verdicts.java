package dev.gamescape.tools.balance;

import dev.gamescape.base.Normal;
import dev.gamescape.solver.Cycle;
import dev.gamescape.solver.Matrix;
import dev.gamescape.solver.Profile;
import dev.gamescape.solver.Vectors;
import dev.gamescape.solver.ZeroSumNash;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a table of matchups says about the row player's options.
 *
 * @param ci95 half the width of each payoff's interval
 * @param margin the least difference that counts, beyond its interval
 */
record Verdicts(Matrix payoffs, Matrix ci95, double margin) {
    /** The margin as a share of the stake. No interval covers that training plays some options better than others. */
    static final double MARGIN = 0.1;

    private static final int RESAMPLES = 200;

    /** The same table as the column player has it. */
    Verdicts forColumns() {
        return new Verdicts(payoffs.transposed().map(payoff -> -payoff), ci95.transposed(), margin);
    }

    Profile equilibrium() {
        return ZeroSumNash.solve(payoffs);
    }

    /** The same without a row. */
    Verdicts without(int row) {
        return new Verdicts(withoutRow(payoffs, row), withoutRow(ci95, row), margin);
    }

    private static Matrix withoutRow(Matrix all, int left) {
        return new Matrix(all.rows() - 1, all.columns(), (row, column) -> all.get(row < left ? row : row + 1, column));
    }

    double value() {
        return payoffs.value(equilibrium());
    }

    /** That of the value, if the picks stay as they are. */
    double valueCi95() {
        Profile picks = equilibrium();
        return Math.sqrt(ci95.map(width -> width * width)
                .value(Profile.of(squares(picks.strategy(0)), squares(picks.strategy(1)))));
    }

    private static double[] squares(double[] values) {
        return Vectors.of(values.length, at -> values[at] * values[at]);
    }

    BalanceResult.Side side(String seat, List<String> names) {
        Profile picks = equilibrium();
        double[] rates = picks.strategy(0);
        double[] against = picks.strategy(1);
        int best = Vectors.argMax(rates);
        @Nullable
        String dominant = names.size() > 1 && rows().allMatch(row -> row == best || isClearlyBetter(best, row, against))
                ? names.get(best)
                : null;
        Map<String, String> dominated = new LinkedHashMap<>();
        rows().filter(row -> rates[row] < 1e-9)
                .forEach(row -> rows().filter(other -> dominates(other, row, against))
                        .boxed()
                        .max(Comparator.comparingDouble(other -> payoffs.against(against)[other]))
                        .ifPresent(other -> dominated.put(names.get(row), names.get(other))));
        return new BalanceResult.Side(seat, names, rates, intervals(rates), dominant, dominated);
    }

    private IntStream rows() {
        return IntStream.range(0, payoffs.rows());
    }

    /** Whether one row earns more than another against some weights on the columns. */
    private boolean isClearlyBetter(int row, int other, double[] against) {
        double[] squares = squares(against);
        double noise = Math.sqrt(
                Vectors.dot(squares, squares(ci95.row(row))) + Vectors.dot(squares, squares(ci95.row(other))));
        return Vectors.dot(against, payoffs.row(row)) - Vectors.dot(against, payoffs.row(other)) > noise + margin;
    }

    /** Whether a row is clearly better against the equilibrium, and clearly worse against no column. */
    private boolean dominates(int better, int worse, double[] against) {
        return isClearlyBetter(better, worse, against)
                && IntStream.range(0, against.length)
                        .noneMatch(column -> isClearlyBetter(worse, better, Vectors.pure(against.length, column)));
    }

    /** From the equilibria of tables whose payoffs are each off by their sampling error and by up to the margin. */
    private double[][] intervals(double[] rates) {
        Random random = new Random(0);
        Matrix errors = ci95.map(width -> width == 0 ? 0 : Math.hypot(width, margin) / Normal.QUANTILE_95);
        List<double[]> drawn = Stream.generate(() -> ZeroSumNash.solve(new Matrix(
                                payoffs.rows(),
                                payoffs.columns(),
                                (row, column) ->
                                        payoffs.get(row, column) + random.nextGaussian() * errors.get(row, column)))
                        .strategy(0))
                .limit(RESAMPLES)
                .toList();
        return rows().mapToObj(row -> {
                    double[] sorted =
                            drawn.stream().mapToDouble(own -> own[row]).sorted().toArray();
                    int tail = RESAMPLES / 40;
                    return new double[] {
                        Math.min(rates[row], sorted[tail]), Math.max(rates[row], sorted[RESAMPLES - 1 - tail])
                    };
                })
                .toArray(double[][]::new);
    }

    /** Where both players have the same options: the strongest cycle of clear wins among those that are picked. */
    List<String> cycle(List<String> names) {
        double[] rates = equilibrium().strategy(0);
        Matrix wins = new Matrix(
                names.size(),
                names.size(),
                (row, column) -> rates[row] < 1e-9
                        ? 0
                        : (payoffs.get(row, column) - payoffs.get(column, row)) / 2 - ci95.get(row, column) - margin);
        return Cycle.strongest(wins).stream()
                .flatMap(cycle -> cycle.members().stream())
                .map(names::get)
                .toList();
    }
}
