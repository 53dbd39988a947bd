package dev.gamescape.env.conformance;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Text;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.batch.GameWatch;
import dev.gamescape.env.batch.Payoffs;
import dev.gamescape.env.batch.Violation;
import dev.gamescape.env.batch.ViolationException;
import dev.gamescape.solver.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Checks an environment, in Java or in Python, by seeded random play. The adapters hold each step to its interface, and
 * this adds what only whole episodes show.
 */
public final class EnvironmentCheck {
    public static final int QUICK_EPISODES = 64;

    private static final int QUICK_DECISIONS = 3000;
    private static final int QUICK_STEPS = 5000;

    /** How many times larger the budgets of the full check are. */
    private static final int FULL = 10;

    private static final int SYMMETRY_BATCH = 64;

    private final List<Violation> violations = new ArrayList<>();
    private final PayoffSample sample;

    private EnvironmentCheck(EpisodeSource source, boolean zeroSum, int episodes, int scale) {
        PayoffSample played = new PayoffSample(List.of(), true, true, false, 0);
        try {
            played = PayoffSample.of(source, episodes, scale * QUICK_DECISIONS, scale * QUICK_STEPS);
        } catch (ViolationException e) {
            violations.add(e.violation());
        }
        sample = played;
        if (sample.arraysChanged()) {
            violations.add(Rule.ARRAYS.violation("a step changed an earlier observation or mask"));
        }
        if (zeroSum) {
            sample.notZeroSum().ifPresent(paid -> violations.add(Rule.ZERO_SUM.violation("an episode paid " + paid)));
        }
    }

    /**
     * The part that comes before training. It refuses a game that would train on wrong data.
     *
     * @param zeroSum whether the game declares that its payoffs add up to zero
     */
    public static EnvironmentCheck quick(String name, EpisodeSource source, boolean zeroSum, int maxEpisodes) {
        EnvironmentCheck check = new EnvironmentCheck(source, zeroSum, maxEpisodes, 1);
        if (!check.violations.isEmpty()) {
            throw new BadInputException(Text.printable(check.violations.get(0).message(name)));
        }
        return check;
    }

    /** All of {@code check-game}, given what the game declares. What the quick part only warns of counts here. */
    public static EnvironmentCheck full(EpisodeSource source, boolean zeroSum, boolean symmetric) {
        EnvironmentCheck check = new EnvironmentCheck(source, zeroSum, FULL * QUICK_EPISODES, FULL);
        if (!check.sample.allEnded()) {
            check.violations.add(new Violation(
                    "every episode ends",
                    "one had not ended after " + FULL * QUICK_STEPS + " steps",
                    "truncate it after some number of steps"));
        }
        if (!check.sample.repeats()) {
            check.violations.add(new Violation(
                    "equal seeds and actions give equal episodes",
                    "the same episodes, played again, showed or paid something else",
                    "draw all random numbers from the seed of reset, and keep nothing from earlier episodes"));
        }
        if (symmetric && check.violations.isEmpty()) {
            try {
                asymmetry(source).ifPresent(check.violations::add);
            } catch (ViolationException e) {
                check.violations.add(e.violation());
            }
        }
        return check;
    }

    /** Two arbitrary policies, which depend on the observation alone, must do as well as either player. */
    private static Optional<Violation> asymmetry(EpisodeSource source) {
        for (int pair = 0; pair < 3; pair++) {
            double[] asFirst = payoffs(source, 0, 2L * pair, 2L * pair + 1);
            double[] asSecond = payoffs(source, 1, 2L * pair + 1, 2L * pair);
            Optional<String> finding = Conformance.asymmetry(
                    Vectors.of(Math.min(asFirst.length, asSecond.length), index -> asFirst[index] - asSecond[index]));
            if (finding.isPresent()) {
                return finding.map(Rule.SYMMETRY::violation);
            }
        }
        return Optional.empty();
    }

    private static double[] payoffs(EpisodeSource source, int player, long... policies) {
        List<double[]> payoffs = new ArrayList<>();
        long decisions = 0;
        for (int batch = 0; batch < SYMMETRY_BATCH && decisions < 100L * QUICK_DECISIONS; batch++) {
            RandomPlay played =
                    RandomPlay.of(source, SYMMETRY_BATCH, 2L * batch + player, FULL * QUICK_STEPS, policies);
            payoffs.addAll(played.payoffs());
            decisions += played.decisions();
        }
        return payoffs.stream().mapToDouble(paid -> paid[player]).toArray();
    }

    public List<Violation> violations() {
        return List.copyOf(violations);
    }

    /** How many episodes were played to their end. */
    public int episodes() {
        return sample.payoffs().size();
    }

    /** Whether the episodes showed that the payoffs always have the same total. */
    public boolean isConstantSum() {
        return sample.isConstantSum();
    }

    /** The steps of the longest episode, or of those that were played one after another. */
    public int longest() {
        return sample.longest();
    }

    /** Has a watch expect the total that these episodes paid, if there were any. */
    public void expectTotalIn(GameWatch watch) {
        if (episodes() > 0) {
            watch.expectTotal(sample.totals().getAverage(), sample.largest());
        }
    }

    /** What a user should know before training, a line each, given whether the game counts as constant-sum. */
    public List<String> remarks(boolean constantSum) {
        List<String> lines = new ArrayList<>();
        if (!constantSum) {
            lines.add(
                    !sample.totalsVary()
                            ? "The game is taken as general-sum, since it does not declare itself zero-sum."
                            : "The game is general-sum: in random play, the payoffs added up to between "
                                    + Payoffs.number(sample.totals().getMin()) + " and "
                                    + Payoffs.number(sample.totals().getMax()) + ".");
        }
        sample.sameness().ifPresent(text -> lines.add(warning(text)));
        if (!sample.allEnded()) {
            lines.add(warning("an episode of random play had not ended after " + QUICK_STEPS
                    + " steps; if it never does, neither will training"));
        }
        if (!sample.repeats()) {
            lines.add(warning("equal seeds and actions gave different episodes, so runs cannot be repeated exactly; "
                    + "draw all random numbers from the seed of reset"));
        }
        return lines;
    }

    public static String warning(String text) {
        return "Warning: " + text + ".";
    }
}
