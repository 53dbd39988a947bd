package dev.gamescape.cli;

import dev.gamescape.base.Text;
import dev.gamescape.run.evaluate.Evaluation;
import dev.gamescape.run.evaluate.Matchup;
import dev.gamescape.run.evaluate.Outcomes;
import dev.gamescape.run.evaluate.PopulationScore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What {@code evaluate} prints for people. */
final class EvaluationLines {
    private EvaluationLines() {}

    static List<String> of(Matchup matchup, String own, String opponent) {
        Double margin = matchup.ci95();
        String certainty = margin == null ? " (exact)" : " ± " + Format.number(margin) + " (95% interval)";
        List<String> lines = new ArrayList<>(List.of(
                Format.line("Value", Format.number(matchup.value()) + certainty + " against " + opponent),
                Format.line("By seat", bySeat(matchup.seats(), matchup.seatsCi95()))));
        Outcomes outcomes = matchup.outcomes();
        List<Outcomes> seats = matchup.seatOutcomes();
        if (outcomes != null && seats != null) {
            lines.add(Format.line(
                    "Outcomes",
                    shares(outcomes) + (matchup.episodes() == 0 ? "" : " in " + matchup.episodes() + " episodes")));
            for (int seat = 0; seat < seats.size(); seat++) {
                lines.add(Format.line("  " + Text.ordinal(seat), shares(seats.get(seat))));
            }
        }
        double[] baseline = matchup.baseline();
        double[] together = matchup.together();
        if (baseline != null && together != null) {
            lines.add(Format.line("Baseline", bySeat(baseline, null) + ", with " + opponent + " in every seat"));
            lines.add(Format.line("Together", bySeat(together, null) + ", with " + own + " in every seat"));
        }
        PopulationScore population = matchup.population();
        if (population != null) {
            lines.addAll(of(population));
        }
        return lines;
    }

    private static List<String> of(PopulationScore score) {
        String worst = Collections.min(score.returns().entrySet(), Map.Entry.comparingByValue())
                .getKey();
        return List.of(
                "",
                String.format(Locale.ROOT, "Population return                 %8.1f", score.populationReturn()),
                String.format(
                        Locale.ROOT, "Within-population exploitability  %8.1f  by %s", score.exploitability(), worst),
                String.format(Locale.ROOT, "Aggregate                         %8.1f", score.aggregate()));
    }

    private static String shares(Outcomes outcomes) {
        Outcomes.Intervals intervals = outcomes.intervals();
        return share("wins", outcomes.wins(), intervals == null ? null : intervals.wins()) + ", "
                + share("draws", outcomes.draws(), intervals == null ? null : intervals.draws()) + ", "
                + share("losses", outcomes.losses(), intervals == null ? null : intervals.losses());
    }

    private static String share(String label, double share, double @Nullable [] interval) {
        return String.format(Locale.ROOT, "%s %.1f%%", label, 100 * share)
                + (interval == null
                        ? ""
                        : String.format(Locale.ROOT, " (%.1f to %.1f)", 100 * interval[0], 100 * interval[1]));
    }

    private static String bySeat(double[] payoffs, double @Nullable [] margins) {
        return IntStream.range(0, payoffs.length)
                .mapToObj(seat -> Format.number(payoffs[seat])
                        + (margins == null ? "" : " ± " + Format.number(margins[seat])) + " " + Text.ordinal(seat))
                .collect(Collectors.joining(", "));
    }

    static List<String> of(Evaluation evaluation) {
        Double error = evaluation.standardError();
        Double atLeast = evaluation.nashConvAtLeast();
        String nashConv = error == null || atLeast == null
                ? Format.number(evaluation.nashConv()) + " (exact)"
                : ExploiterVerdict.nashConv(evaluation.nashConv(), atLeast, error);
        List<String> lines = new ArrayList<>(List.of(
                Format.line("NashConv", nashConv),
                Format.line(
                        "Gains",
                        Arrays.stream(evaluation.gains())
                                        .mapToObj(Format::number)
                                        .collect(Collectors.joining(", ")) + " for a response in each seat"),
                Format.line("Value", Format.number(evaluation.value()) + " for the first player")));
        Double bound = evaluation.pruningErrorBound();
        if (bound != null) {
            lines.add(
                    Format.line("Pruning", String.format(Locale.ROOT, "has changed NashConv by at most %.1e", bound)));
        }
        Double best = evaluation.bestMixtureNashConv();
        if (best != null) {
            lines.add(Format.line(
                    "Best mixture",
                    "NashConv " + Format.number(best) + ", with the best weights that these populations allow"));
        }
        return lines;
    }
}
