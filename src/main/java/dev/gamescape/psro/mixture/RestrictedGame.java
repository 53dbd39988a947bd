package dev.gamescape.psro.mixture;

import dev.gamescape.solver.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.Stream;

/**
 * The zero-sum game in which one player mixes the members of a population, and an exploiter may play anything. Its
 * solution is the least exploitable mixture, as in Anytime PSRO (McAleer et al., 2022).
 */
final class RestrictedGame {
    private final SequenceSpace exploiter;

    /** The exploiter's payoffs by member and sequence, and transposed. Both products then skip the zeros of a plan. */
    private final double[][] byMember;

    private final double[][] bySequence;

    /** {@code payoffs} has what each sequence of the exploiter earns against each member. */
    RestrictedGame(double[][] payoffs, SequenceSpace exploiter) {
        this.exploiter = exploiter;
        byMember = payoffs;
        bySequence = new double[exploiter.sequences()][];
        Arrays.setAll(bySequence, sequence -> Vectors.of(payoffs.length, member -> payoffs[member][sequence]));
    }

    /** The members' weights after some steps of regret minimisation, or {@code fallback} if that is no worse. */
    double[] solve(int steps, double[] fallback) {
        int members = byMember.length;
        boolean[] all = new boolean[members];
        Arrays.fill(all, true);
        SequenceSpace choice = new SequenceSpace();
        choice.register(0, all, 0);
        RegretMinimiser mixer = new RegretMinimiser(choice);
        RegretMinimiser exploiting = new RegretMinimiser(exploiter);
        double[] weights = Vectors.uniform(members);
        double[] average = new double[members];
        double[] payoffs = new double[1 + members];
        for (int step = 1; step <= steps; step++) {
            exploiting.observe(mixed(byMember, weights));
            System.arraycopy(Vectors.scaled(mixed(bySequence, exploiting.plan()), -1), 0, payoffs, 1, members);
            mixer.observe(payoffs);
            weights = Arrays.copyOfRange(mixer.plan(), 1, 1 + members);
            Vectors.addTo(average, (double) step * step, weights);
        }
        return Stream.of(fallback, Vectors.normalised(average), weights)
                .min(Comparator.comparingDouble(candidate -> exploiter.bestValue(mixed(byMember, candidate))))
                .orElseThrow();
    }

    private static double[] mixed(double[][] rows, double[] weights) {
        double[] sum = new double[rows[0].length];
        for (int row = 0; row < rows.length; row++) {
            if (weights[row] > 0) {
                Vectors.addTo(sum, weights[row], rows[row]);
            }
        }
        return sum;
    }
}
