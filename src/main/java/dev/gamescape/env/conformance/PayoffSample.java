package dev.gamescape.env.conformance;

import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.batch.Payoffs;
import dev.gamescape.solver.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The payoffs of seeded random play. Its budget is in decisions and not in time, so it is the same on every machine.
 *
 * @param payoffs by player, for each episode that ended
 * @param allEnded whether every episode ended within the limit of steps
 * @param repeats whether equal seeds and actions gave equal episodes
 * @param arraysChanged whether a step changed an array that had been handed out
 * @param longest the most steps that a batch took
 */
record PayoffSample(List<double[]> payoffs, boolean allEnded, boolean repeats, boolean arraysChanged, int longest) {
    private static final int BATCH = 4;

    /** Fewer episodes often pay the same by chance, so play continues past its budget. */
    private static final int MIN_EQUAL_EPISODES = 16;

    /** Rewards are often float32, and are rounded one by one. */
    private static final double TOLERANCE = 1e-5;

    /** A sum of gaps that is so many times their Euclidean norm is not chance. */
    private static final double PLAIN_GAP = 4.5;

    static PayoffSample of(EpisodeSource source, int maxEpisodes, int maxDecisions, int maxSteps) {
        RandomPlay first = RandomPlay.of(source, BATCH, 0, maxSteps);
        List<double[]> payoffs = new ArrayList<>(first.payoffs());
        RandomPlay last = first;
        long decisions = first.decisions();
        int longest = first.steps();
        boolean arraysChanged = first.arraysChanged();
        for (int batch = 1;
                last.unfinished() == 0
                        && ((payoffs.size() < maxEpisodes && decisions < maxDecisions)
                                || (payoffs.size() < MIN_EQUAL_EPISODES && areAllEqual(payoffs)));
                batch++) {
            last = RandomPlay.of(source, BATCH, batch, maxSteps);
            payoffs.addAll(last.payoffs());
            decisions += last.decisions();
            longest = Math.max(longest, last.steps());
            arraysChanged |= last.arraysChanged();
        }
        boolean repeats = first.unfinished() > 0
                || RandomPlay.of(source, BATCH, 0, maxSteps).fingerprint() == first.fingerprint();
        return new PayoffSample(payoffs, last.unfinished() == 0, repeats, arraysChanged, longest);
    }

    DoubleSummaryStatistics totals() {
        return payoffs.stream().mapToDouble(Vectors::sum).summaryStatistics();
    }

    private double tolerance() {
        return TOLERANCE * largest();
    }

    /** The largest payoff in absolute value. */
    double largest() {
        return payoffs.stream()
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .max()
                .orElse(0);
    }

    boolean totalsVary() {
        return !payoffs.isEmpty() && totals().getMax() - totals().getMin() > tolerance();
    }

    /** Episodes that all pay the same show nothing, as where rewards are sparse, unless one wins what another loses. */
    boolean isConstantSum() {
        return !payoffs.isEmpty()
                && !totalsVary()
                && (sameness().isEmpty() || (tolerance() > 0 && notZeroSum().isEmpty()));
    }

    /** The payoffs of an episode that do not add up to zero. Rewards of about 1 may have cancelled in them. */
    Optional<String> notZeroSum() {
        double tolerance = Math.max(TOLERANCE, tolerance());
        return payoffs.stream()
                .filter(paid -> Math.abs(Vectors.sum(paid)) > tolerance)
                .findFirst()
                .map(Payoffs::text);
    }

    /**
     * Two players' mean payoffs, if they plainly differ. Where the two could be exchanged, each episode's gap is as
     * likely to have either sign, so by Hoeffding's inequality this errs less than once in 10,000, at any sample size.
     */
    Optional<String> inequality(int one, int other) {
        double tolerance = tolerance();
        double[] gaps = payoffs.stream()
                .mapToDouble(paid -> paid[one] - paid[other])
                .filter(gap -> Math.abs(gap) > tolerance)
                .toArray();
        return Math.abs(Vectors.sum(gaps)) > PLAIN_GAP * Math.sqrt(Vectors.dot(gaps, gaps))
                ? Optional.of("in " + payoffs.size() + " episodes of random play, player " + one + " got " + mean(one)
                        + " on average and player " + other + " got " + mean(other))
                : Optional.empty();
    }

    private String mean(int player) {
        return String.format(
                Locale.ROOT,
                "%.3g",
                payoffs.stream().mapToDouble(paid -> paid[player]).average().orElseThrow());
    }

    /** A warning, if no episode differs from the first. */
    Optional<String> sameness() {
        return payoffs.size() > 1 && areAllEqual(payoffs)
                ? Optional.of("all " + payoffs.size() + " episodes of random play paid " + Payoffs.text(payoffs.get(0))
                        + ", so there may be nothing to learn from")
                : Optional.empty();
    }

    private static boolean areAllEqual(List<double[]> payoffs) {
        return payoffs.stream()
                .allMatch(paid ->
                        IntStream.range(0, paid.length).allMatch(player -> paid[player] == payoffs.get(0)[player]));
    }
}
