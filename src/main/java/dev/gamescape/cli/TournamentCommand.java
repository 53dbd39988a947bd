package dev.gamescape.cli;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Text;
import dev.gamescape.run.evaluate.PolicyEvaluator;
import dev.gamescape.run.policy.PolicyNames;
import dev.gamescape.tools.tournament.Tournament;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code gamescape tournament}. */
@Command(
        name = "tournament",
        description = "Play any policies against each other: the table, Elo, Nash weights and cycles.",
        sortOptions = false,
        footer = {"", "A policy P is " + PolicyNames.HELP + "."})
final class TournamentCommand implements Runnable {
    @Option(names = "--game", paramLabel = "G", required = true, description = PolicyOptions.GAME_HELP)
    String game = "";

    @Parameters(paramLabel = "P", arity = "1..*", description = "Two or more policies.")
    List<String> policies = new ArrayList<>();

    @Mixin
    EpisodeOptions play;

    @Mixin
    PolicyOptions options;

    @Mixin
    Output output;

    @Override
    public void run() {
        if (policies.size() < 2) {
            throw new BadInputException("a tournament needs two policies or more");
        }
        play.requireValid();
        Tournament result;
        try (EvaluationBar bar = new EvaluationBar(output.err(), Progress.onTerminal())) {
            long seed = Objects.requireNonNullElse(play.seed, 0L);
            result = options.with(
                    game,
                    loader -> Tournament.play(policies, new PolicyEvaluator(loader, seed, 0, bar), play.episodes, bar));
        }
        output.result(result, lines(result));
    }

    private static List<String> lines(Tournament result) {
        int size = result.labels().size();
        List<String> heading = new ArrayList<>(List.of("#", "Policy", "Elo", "Nash"));
        IntStream.rangeClosed(1, size).forEach(column -> heading.add("against " + column));
        List<List<String>> rows = new ArrayList<>(List.of(heading));
        IntStream.range(0, size).forEach(row -> rows.add(row(result, row)));
        List<String> lines = new ArrayList<>(List.of(Format.line("Game", result.game()), ""));
        lines.addAll(Format.table(rows));
        lines.add("");
        lines.add("An entry is the row's mean payoff over all seats"
                + (result.exact() ? ", and is exact." : ", with its 95% interval unless it is exact."));
        for (List<Integer> group : result.alike()) {
            lines.add(Format.line(
                    "Alike",
                    group.stream().map(place -> "#" + (place + 1)).collect(Collectors.joining(", "))
                            + ": these cannot be told apart, and share their Nash weight"
                            + (result.exact() ? "" : "; more --episodes may part them")));
        }
        for (Tournament.NamedCycle cycle : result.cycles()) {
            lines.add(Format.line(
                    "Cycle",
                    Text.printable(String.join(" > ", cycle.labels()) + " > "
                                    + cycle.labels().get(0)) + ", each by at least " + Format.number(cycle.margin())));
        }
        if (result.cycles().isEmpty()) {
            lines.add(Format.line("Cycles", "none" + (result.exact() ? "" : " beyond the intervals")));
        }
        return lines;
    }

    private static List<String> row(Tournament result, int row) {
        double[] interval = result.nashIntervals()[row];
        List<String> cells = new ArrayList<>(List.of(
                Integer.toString(row + 1),
                Text.printable(result.labels().get(row)),
                String.format(Locale.ROOT, "%5d", Math.round(result.elo()[row])),
                String.format(Locale.ROOT, "%.3f", result.nash()[row] + 0.0)
                        + (interval[0] == interval[1]
                                ? ""
                                : String.format(Locale.ROOT, " (%.2f to %.2f)", interval[0], interval[1]))));
        for (int column = 0; column < result.labels().size(); column++) {
            double payoff = Math.rint(1000 * result.payoffs()[row][column]) / 1000 + 0.0;
            cells.add(String.format(Locale.ROOT, "% .3f", payoff)
                    + (result.episodes()[row][column] == 0
                            ? ""
                            : String.format(Locale.ROOT, " ± %.3f", result.ci95()[row][column])));
        }
        return cells;
    }
}
