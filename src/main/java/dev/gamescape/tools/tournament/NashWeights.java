package dev.gamescape.tools.tournament;

import dev.gamescape.solver.Matrix;
import dev.gamescape.solver.Vectors;
import dev.gamescape.solver.ZeroSumNash;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;

/**
 * An equilibrium of a table that is known up to noise. Policies that no result tells apart count as one, and share its
 * weight evenly, since a linear program would give it all to the luckiest.
 *
 * @param intervals the ends of each weight's 95% interval, by a parametric bootstrap
 * @param groups of such policies, most of them of one alone
 */
record NashWeights(double[] weights, double[][] intervals, List<List<Integer>> groups) {
    private static final double LEVEL = 0.05;
    private static final int RESAMPLES = 200;
    private static final double ROUNDING = 1e-9;

    /** From the row's lead over the column, and its standard error. */
    static NashWeights of(Matrix leads, Matrix errors) {
        List<List<Integer>> groups = groups(leads, errors);
        double[] estimate = solve(leads, groups);
        Random random = new Random(0);
        double[][] resampled = new double[RESAMPLES][];
        Arrays.setAll(resampled, any -> solve(redrawn(leads, errors, random), groups));
        double[] weights = new double[leads.rows()];
        double[][] intervals = new double[leads.rows()][];
        int outside = (int) (LEVEL / 2 * RESAMPLES);
        for (int group = 0; group < groups.size(); group++) {
            int own = group;
            double[] sorted = Arrays.stream(resampled)
                    .mapToDouble(all -> all[own])
                    .sorted()
                    .toArray();
            List<Integer> members = groups.get(group);
            for (int member : members) {
                weights[member] = estimate[group] / members.size();
                intervals[member] = new double[] {
                    members.size() > 1 ? 0 : Math.min(estimate[group], sorted[outside]),
                    Math.max(estimate[group], sorted[RESAMPLES - 1 - outside])
                };
            }
        }
        return new NashWeights(weights, intervals, groups);
    }

    /** With Bonferroni's correction, so that noise parts any equal policies in at most one tournament of twenty. */
    private static List<List<Integer>> groups(Matrix leads, Matrix errors) {
        int size = leads.rows();
        double bound = new NormalDistribution().inverseCumulativeProbability(1 - LEVEL / (size * size * (size - 1.0)));
        List<List<Integer>> groups = new ArrayList<>();
        for (int next = 0; next < size; next++) {
            int policy = next;
            groups.stream()
                    .filter(group -> group.stream()
                            .allMatch(member -> IntStream.range(0, size)
                                    .allMatch(other -> Math.abs(leads.get(policy, other) - leads.get(member, other))
                                            <= ROUNDING
                                                    + bound
                                                            * Math.hypot(
                                                                    errors.get(policy, other),
                                                                    errors.get(member, other)))))
                    .findFirst()
                    .ifPresentOrElse(group -> group.add(policy), () -> groups.add(new ArrayList<>(List.of(policy))));
        }
        return groups;
    }

    private static Matrix redrawn(Matrix leads, Matrix errors, Random random) {
        double[] noise = Vectors.of(leads.rows() * leads.rows(), any -> random.nextGaussian());
        return new Matrix(
                leads.rows(),
                leads.rows(),
                (row, column) -> leads.get(row, column)
                        + Integer.signum(row - column)
                                * errors.get(row, column)
                                * noise[Math.min(row, column) * leads.rows() + Math.max(row, column)]);
    }

    /** The weight of each group. */
    private static double[] solve(Matrix leads, List<List<Integer>> groups) {
        return ZeroSumNash.solve(new Matrix(
                        groups.size(),
                        groups.size(),
                        (rows, columns) -> groups.get(rows).stream()
                                .flatMapToDouble(row ->
                                        groups.get(columns).stream().mapToDouble(column -> leads.get(row, column)))
                                .average()
                                .orElseThrow()))
                .strategy(0);
    }
}
