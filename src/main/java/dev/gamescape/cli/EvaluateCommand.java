package dev.gamescape.cli;

import dev.gamescape.base.Json;
import dev.gamescape.run.Evaluation;
import dev.gamescape.run.TrainedRun;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code gamescape evaluate}. */
@Command(
        name = "evaluate",
        description = "Measure a run's mixture afresh, from its stored weights.",
        sortOptions = false,
        footer = {
            "",
            "NashConv is what best responses gain the two players together: 0 at an equilibrium.",
            "It is exact where the game can be enumerated, and is otherwise estimated by training responses."
        })
final class EvaluateCommand implements Runnable {
    @Mixin
    RunArgument stored;

    @Mixin
    Output output;

    @Override
    public void run() {
        Map<String, Object> fields = new LinkedHashMap<>();
        List<String> lines = stored.with(run -> {
            Evaluation evaluation = run.evaluate();
            fields.putAll(Json.fields(evaluation));
            fields.put("game", run.game().name());
            fields.put("iteration", run.iteration());
            return lines(run, evaluation);
        });
        output.result(fields, lines);
    }

    private static List<String> lines(TrainedRun<?> run, Evaluation evaluation) {
        Double error = evaluation.standardError();
        String certainty =
                error == null ? "exact" : "an estimate of a lower bound, with standard error " + Format.number(error);
        List<String> lines = new ArrayList<>(List.of(
                Format.line("Game", run.game().name() + ", after iteration " + run.iteration()),
                Format.line("NashConv", Format.number(evaluation.nashConv()) + " (" + certainty + ")"),
                Format.line(
                        "Gains",
                        Arrays.stream(evaluation.gains())
                                        .mapToObj(Format::number)
                                        .collect(Collectors.joining(", ")) + " for a response in each seat"),
                Format.line("Value", Format.number(evaluation.value()) + " for the first player")));
        Double best = evaluation.bestMixtureNashConv();
        if (best != null) {
            lines.add(Format.line(
                    "Best mixture",
                    "NashConv " + Format.number(best) + ", with the best weights that these populations allow"));
        }
        return lines;
    }
}
