package dev.gamescape.cli;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Json;
import dev.gamescape.tools.distill.Distillation;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code gamescape distill}. */
@Command(
        name = "distill",
        description = "Fit one network per population to a run's mixture, and store it as a new run.",
        sortOptions = false,
        footer = {"", "  gamescape distill models/leduc --out runs/leduc-distilled"})
final class DistillCommand implements Runnable {
    @Mixin
    RunArgument stored;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            required = true,
            description = "The new run's folder. If distill was stopped, the same command goes on there.")
    Path out;

    @Option(names = "--batches", paramLabel = "N", description = "Batches of episodes to fit on; 600 by default.")
    int batches = 600;

    @Mixin
    Output output;

    @Override
    public void run() {
        if (batches < 1) {
            throw new BadInputException("--batches must be at least 1, not " + batches);
        }
        Distillation result = stored.withResources((backend, resources) -> {
            try (EvaluationBar bar = new EvaluationBar(output.err(), Progress.onTerminal())) {
                return Distillation.of(
                        new Distillation.Request(stored.folder, out, batches),
                        backend,
                        resources,
                        bar,
                        output.err()::println);
            }
        });
        Map<String, Object> fields = Json.fields(result);
        fields.put("out", out.toString());
        output.result(fields, lines(result));
    }

    private List<String> lines(Distillation result) {
        Double own = result.nashConv();
        Double mixture = result.mixtureNashConv();
        Double margin = result.againstMixture().ci95();
        return List.of(
                Format.line(
                        "NashConv",
                        own == null
                                ? "not measured; the command `evaluate` estimates it for both runs"
                                : Format.number(own) + " (exact)"
                                        + (mixture == null ? "" : ", where the mixture has " + Format.number(mixture))),
                Format.line(
                        "Value",
                        Format.number(result.againstMixture().value())
                                + (margin == null ? "" : " ± " + Format.number(margin))
                                + " against the mixture, over both seats"),
                Format.line("Saved in", out.toString()));
    }
}
