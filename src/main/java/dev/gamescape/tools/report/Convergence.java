package dev.gamescape.tools.report;

import static dev.gamescape.base.Numbers.counted;
import static dev.gamescape.base.Numbers.percent;
import static dev.gamescape.base.Numbers.rounded;

import dev.gamescape.run.store.Column;
import dev.gamescape.run.store.Metrics;
import dev.gamescape.run.store.StoredEvaluation;
import dev.gamescape.solver.Vectors;
import dev.gamescape.tools.report.Finding.Tone;
import dev.gamescape.tools.report.Finding.Topic;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * The findings on how exploitable a mixture is, and whether it is improving. Only an exact NashConv of the last
 * iteration can make either good: every other measure is a bound from below.
 *
 * @param spread the standard deviation of an episode's payoff, against which a NashConv is small or large
 * @param fromScratch whether the run began untrained, so that its worst NashConv is a second scale
 * @param tableGain what the run's own members clearly gain over its mixture
 * @param measured what exploiters found against the last mixture, if they have been trained
 * @param evaluate the command that measures the run
 */
record Convergence(
        List<Metrics> rows,
        double spread,
        boolean fromScratch,
        double tableGain,
        @Nullable StoredEvaluation measured,
        String evaluate) {

    private static final double ZERO = 1e-9;
    private static final double SMALL = 0.05;

    /** An exploiter's gain includes the table's noise, so it must be twice as large to count, as after training. */
    private static final double CLEAR_GAIN = 0.1;

    private static final double SMALL_PART_OF_WORST = 0.1;
    private static final double LARGE = 0.5;
    private static final double MIN_CHANGE = 0.1;
    private static final int MIN_NOISY_ROWS = 6;

    /** The last part of a measure's course, and the part before it. */
    private record Trend(double[] before, double[] after) {
        static Trend of(double[] values, int least) {
            int window = Math.max(least, values.length / 4);
            int end = values.length;
            return new Trend(
                    Arrays.copyOfRange(values, end - 2 * window, end - window),
                    Arrays.copyOfRange(values, end - window, end));
        }

        /** −1 for a fall, 1 for a rise, and 0 for a change that is small or within so many standard errors. */
        int direction(double standardErrors) {
            double change = mean(after) - mean(before);
            double noise = standardErrors == 0 ? 0 : standardErrors * Math.hypot(error(before), error(after));
            return Math.abs(change) > Math.max(noise, MIN_CHANGE * Math.abs(mean(before)))
                    ? (int) Math.signum(change)
                    : 0;
        }

        String words() {
            return after.length == 1
                    ? "went from " + rounded(before[0]) + " to " + rounded(after[0]) + " at its last measurement"
                    : "averaged " + rounded(mean(after)) + " over its last " + after.length + " measurements, and "
                            + rounded(mean(before)) + " over the " + before.length + " before";
        }
    }

    private static double mean(double[] values) {
        return Vectors.sum(values) / values.length;
    }

    private static double error(double[] values) {
        return Vectors.standardDeviation(values) / Math.sqrt(values.length);
    }

    /** A column's values, in the rows that have one. */
    static double[] measured(List<Metrics> rows, Column column) {
        return rows.stream()
                .map(row -> row.get(column))
                .filter(Objects::nonNull)
                .mapToDouble(Number::doubleValue)
                .filter(Double::isFinite)
                .toArray();
    }

    /** One exploiter often misses a weakness, so this is the best of the last three, or 0 if they all lost. */
    private static OptionalDouble recentGain(List<Metrics> rows) {
        double[] gains = measured(rows, Column.EXPLOITER_GAIN);
        return Arrays.stream(gains)
                .skip(Math.max(0, gains.length - 3))
                .map(gain -> Math.max(0, gain))
                .max();
    }

    /** The NashConv of the mixture as it is now. */
    OptionalDouble exact() {
        return Arrays.stream(measured(rows.subList(rows.size() - 1, rows.size()), Column.NASH_CONV))
                .findAny();
    }

    /** Where chance makes payoffs spread widely, even untrained play is close by the first scale alone. */
    boolean isNearEquilibrium() {
        double small = fromScratch && exact().isPresent()
                ? Math.min(SMALL * spread, SMALL_PART_OF_WORST * Vectors.max(measured(rows, Column.NASH_CONV)))
                : SMALL * spread;
        return exact().stream().anyMatch(nashConv -> nashConv <= Math.max(ZERO, small));
    }

    Finding exploitability() {
        return exact().isPresent()
                ? exactly(exact().getAsDouble())
                : measured != null && measured.atLeast() >= tableGain ? byMeasurement(measured) : fromBelow();
    }

    private Finding exactly(double nashConv) {
        if (nashConv <= ZERO) {
            return exploitability(
                    Tone.GOOD, "At an equilibrium", "No player can gain by playing otherwise: NashConv is 0.");
        }
        String detail = "Best responses gain " + rounded(nashConv)
                + " an episode, summed over the players (exact NashConv)." + relative(nashConv);
        return isNearEquilibrium()
                ? exploitability(Tone.GOOD, "Hard to exploit", detail)
                : exploitability(Tone.WARNING, isLarge(nashConv) ? "Easy to exploit" : "Can be exploited", detail);
    }

    private Finding byMeasurement(StoredEvaluation found) {
        String exploiters = "Exploiters that trained for " + found.steps() + " steps against the final mixture ";
        String advice = " For stronger ones: " + evaluate + " --steps " + 5 * found.steps();
        if (found.atLeast() <= ZERO) {
            return exploitability(
                    Tone.UNKNOWN,
                    "Unknown: exploiters found no clear weakness",
                    exploiters + "gained nothing beyond the noise. That does not show that there is none." + advice);
        }
        String detail = exploiters + "gained " + new Estimate(found.nashConv(), found.standardError()).words()
                + " an episode, summed over the players. So NashConv is at least " + rounded(found.atLeast())
                + ", with 95% confidence." + advice;
        return found.atLeast() > SMALL * spread
                ? exploitability(
                        Tone.WARNING, isLarge(found.atLeast()) ? "Easy to exploit" : "Can be exploited", detail)
                : exploitability(Tone.UNKNOWN, "Exploiters found only a small weakness", detail);
    }

    /** Whether some policy is known to beat the mixture by much, so that nothing in the mixture can be dominant. */
    boolean isRefuted() {
        return isLarge(exact().orElse(measured == null ? 0 : measured.atLeast()));
    }

    /** What an easily beaten mixture does may be a fault of its training, and not of the game. */
    Finding qualified(Finding onPlay) {
        return isRefuted()
                ? new Finding(onPlay.topic(), Tone.UNKNOWN, onPlay.headline(), onPlay.detail())
                        .and("But the mixture is easy to exploit, so good play may look quite different.")
                : onPlay;
    }

    private Finding fromBelow() {
        double[] gains = measured(rows, Column.EXPLOITER_GAIN);
        double newest = measured == null ? recentGain(rows).orElse(0) : 0;
        double bound = Math.max(newest, tableGain);
        double[] earlier = measured(rows, Column.NASH_CONV);
        String advice = (earlier.length == 0
                        ? ""
                        : " An earlier iteration had an exact NashConv of " + rounded(earlier[earlier.length - 1])
                                + ".")
                + " To measure it: " + evaluate;
        String found = (newest >= tableGain
                        ? "The recent exploiters won up to "
                        : "The run's own policies are estimated to gain ")
                + rounded(bound) + " an episode, summed over the players.";
        if (newest > Math.max(ZERO, CLEAR_GAIN * spread) || tableGain > Math.max(ZERO, SMALL * spread)) {
            return exploitability(
                    Tone.WARNING,
                    isLarge(bound) ? "Easy to exploit" : "Can be exploited",
                    found + " A better response may gain more." + advice);
        }
        return gains.length == 0
                ? exploitability(Tone.UNKNOWN, "Not measured", "The mixture may be easy to exploit." + advice)
                : exploitability(
                        Tone.UNKNOWN,
                        "Unknown: the last exploiters found little",
                        (bound > ZERO ? found : "None of them beat the mixture.")
                                + " They may have missed a weakness; the best of the whole run gained "
                                + rounded(Math.max(0, Vectors.max(gains))) + "." + advice);
    }

    private boolean isLarge(double gain) {
        return spread > ZERO && gain > LARGE * spread;
    }

    private String relative(double gain) {
        return spread > ZERO
                ? " That is " + percent(gain / spread) + " of the standard deviation of an episode's payoff."
                : "";
    }

    private static Finding exploitability(Tone tone, String headline, String detail) {
        return new Finding(Topic.EXPLOITABILITY, tone, headline, detail);
    }

    Finding progress() {
        double[] exact = measured(rows, Column.NASH_CONV);
        if (exact().orElse(1) <= ZERO) {
            return progress(Tone.GOOD, "Nothing left to gain", "More training cannot lower a NashConv of 0.");
        }
        if (exact().isPresent() && exact.length > 2) {
            return byNashConv(Trend.of(exact, 1));
        }
        double[] gains = measured(rows, Column.EXPLOITER_GAIN);
        if (gains.length >= MIN_NOISY_ROWS) {
            return byExploiters(Trend.of(gains, MIN_NOISY_ROWS / 2));
        }
        double[] responses = measured(rows, Column.RESPONSE_GAIN);
        if (responses.length >= MIN_NOISY_ROWS) {
            return byResponses(Trend.of(responses, MIN_NOISY_ROWS / 2));
        }
        return progress(
                Tone.UNKNOWN,
                "Cannot tell",
                rows.size() == 1
                        ? "The run has a single measurement."
                        : "After " + counted(rows.size() - 1L, "iteration")
                                + " there are too few measurements for a trend.");
    }

    private Finding byNashConv(Trend trend) {
        String detail = "NashConv " + trend.words() + ".";
        int direction = trend.direction(0);
        if (direction != 0) {
            return direction < 0
                    ? progress(Tone.NEUTRAL, "Still improving", detail + " More training should help.")
                    : progress(Tone.WARNING, "Getting worse", detail);
        }
        return isNearEquilibrium()
                ? progress(Tone.GOOD, "Levelled off near an equilibrium", detail)
                : progress(Tone.WARNING, "Slow or stalled, short of an equilibrium", detail);
    }

    private Finding byExploiters(Trend trend) {
        String detail = "The exploiters' gain " + trend.words() + ".";
        int direction = trend.direction(2);
        if (direction != 0) {
            return direction < 0
                    ? progress(Tone.NEUTRAL, "Seems to be improving", detail + " It is a bound from below.")
                    : progress(Tone.WARNING, "Exploiters gain more than before", detail);
        }
        return mean(trend.after()) > Math.max(ZERO, CLEAR_GAIN * spread)
                ? progress(Tone.WARNING, "No clear progress, and still exploited", detail)
                : progress(Tone.UNKNOWN, "Cannot tell", detail + " They may be missing a weakness.");
    }

    private Finding byResponses(Trend trend) {
        String detail = "What new responses win over the meta-strategy " + trend.words() + ".";
        return mean(trend.after()) > Math.max(ZERO, 2 * error(trend.after()))
                ? progress(Tone.NEUTRAL, "Still finding better responses", detail)
                : progress(
                        Tone.UNKNOWN,
                        "Cannot tell",
                        detail + " No clear gain is left, but a learner that is stuck looks the same.");
    }

    private static Finding progress(Tone tone, String headline, String detail) {
        return new Finding(Topic.PROGRESS, tone, headline, detail);
    }
}
