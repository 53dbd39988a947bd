package dev.gamescape.cli;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Json;
import dev.gamescape.base.Text;
import dev.gamescape.run.evaluate.Evaluation;
import dev.gamescape.run.evaluate.Matchup;
import dev.gamescape.run.evaluate.TrainedRun;
import dev.gamescape.run.settings.RunSchema;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code gamescape evaluate}. */
@Command(
        name = "evaluate",
        description = "Measure a run's mixture afresh, from its stored weights.",
        sortOptions = false,
        footer = {
            "",
            "NashConv is what best responses gain all players together: 0 at an equilibrium.",
            "It is exact on a table, a tree, phantom-ttt and dark-hex, and is otherwise estimated by "
                    + "training responses."
        })
final class EvaluateCommand implements Runnable {
    @Mixin
    RunArgument stored;

    @Option(
            names = "--against",
            paramLabel = "DIR|random",
            description = "Play each seat against another run, or against uniform random play.")
    @Nullable
    String against;

    @Option(
            names = "--estimate",
            description = "Estimate NashConv by training responses, also where it could be exact.")
    boolean estimate;

    @Option(
            names = "--min-reach",
            paramLabel = "P",
            description = "In phantom-ttt and dark-hex, prune a member where its weight times its reach is "
                    + "at most P. The default is the run's evaluation.minReach.")
    @Nullable
    String minReach;

    @Mixin
    Output output;

    private record Result(Object fields, List<String> lines) {}

    @Override
    public void run() {
        if (estimate && against != null) {
            throw new BadInputException(
                    "--estimate is for NashConv, which --against does not measure; give one of them");
        }
        Double threshold = minReach == null
                ? null
                : RunSchema.EVALUATION_MIN_REACH.parser().parse("--min-reach", minReach);
        Result result = stored.with(run -> about(run, evaluate(run, threshold == null ? run.minReach() : threshold)));
        output.result(result.fields(), result.lines());
    }

    private Result evaluate(TrainedRun<?> run, double threshold) {
        try (EvaluationBar bar = new EvaluationBar(output.err(), Progress.onTerminal())) {
            if (against == null) {
                return measured(estimate ? Evaluation.estimate(run) : Evaluation.of(run, threshold, bar));
            }
            TrainedRun<?> other = against.equals("random") ? null : run.beside(Path.of(against));
            return played(Matchup.of(run, other, threshold, bar), against);
        }
    }

    private static Result about(TrainedRun<?> run, Result result) {
        Map<String, Object> fields = Json.fields(result.fields());
        fields.put("game", run.game().name());
        fields.put("iteration", run.iteration());
        String heading = Format.line("Game", run.game().name() + ", after iteration " + run.iteration());
        return new Result(
                fields,
                Stream.concat(Stream.of(heading), result.lines().stream()).toList());
    }

    private static Result played(Matchup matchup, String opponent) {
        Double margin = matchup.ci95();
        String certainty = margin == null ? " (exact)" : " ± " + Format.number(margin) + " (95% interval)";
        List<String> lines = new ArrayList<>(List.of(
                Format.line("Value", Format.number(matchup.value()) + certainty + " against " + opponent),
                Format.line("By seat", bySeat(matchup.seats()))));
        double[] baseline = matchup.baseline();
        double[] together = matchup.together();
        if (baseline != null && together != null) {
            lines.add(Format.line("Baseline", bySeat(baseline) + ", with " + opponent + " in every seat"));
            lines.add(Format.line("Together", bySeat(together) + ", with this run in every seat"));
        }
        return new Result(matchup, lines);
    }

    private static String bySeat(double[] payoffs) {
        return IntStream.range(0, payoffs.length)
                .mapToObj(seat -> Format.number(payoffs[seat]) + " " + Text.ordinal(seat))
                .collect(Collectors.joining(", "));
    }

    private static Result measured(Evaluation evaluation) {
        Double error = evaluation.standardError();
        String certainty =
                error == null ? "exact" : "an estimate of a lower bound, with standard error " + Format.number(error);
        List<String> lines = new ArrayList<>(List.of(
                Format.line("NashConv", Format.number(evaluation.nashConv()) + " (" + certainty + ")"),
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
        return new Result(evaluation, lines);
    }
}
