package dev.gamescape.cli;

import dev.gamescape.base.Text;
import dev.gamescape.env.loading.CodePermissions;
import dev.gamescape.env.loading.GameLoader;
import dev.gamescape.run.evaluate.TableSolution;
import dev.gamescape.run.settings.Assignment;
import dev.gamescape.run.settings.SolverSchema;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code gamescape solve}. */
@Command(
        name = "solve",
        description = "Solve a payoff table.",
        sortOptions = false,
        footer = {
            "",
            "  gamescape solve matchups.csv",
            "  gamescape solve matchups.csv --solver alpharank --set alpharank.alpha=10"
        })
final class SolveCommand implements Runnable {
    /** Smaller weights would print as zero. */
    private static final double MIN_SHOWN = 5e-5;

    @Parameters(
            paramLabel = "FILE",
            description = "A table as CSV or other text, .xlsx, .npy, a NumPy "
                    + "pickle or .nfg; or a built-in one such as rps-x.")
    String source;

    @Option(
            names = "--solver",
            paramLabel = "S",
            description =
                    "nash (the default), alpharank, replicator, regret-matching, fictitious-play, logit or uniform.")
    @Nullable
    String solver;

    @Option(
            names = "--set",
            paramLabel = "a.b=c",
            description = "table.*, alpharank.*, meta.steps, meta.temperature or population.shared.")
    List<String> changes = new ArrayList<>();

    @Mixin
    Output output;

    @Override
    public void run() {
        List<Assignment> flags =
                new ArrayList<>(changes.stream().map(Assignment::parse).toList());
        if (solver != null) {
            flags.add(Assignment.of(SolverSchema.KIND, solver, "--solver"));
        }
        TableSolution solution = TableSolution.of(source, flags, new GameLoader(CodePermissions.NONE));
        List<String> lines = new ArrayList<>(List.of(
                Format.line("Value", Format.number(solution.value()) + " for the first player"),
                Format.line(
                        "NashConv",
                        Format.number(solution.nashConv()) + " (of this answer, by " + solution.solver() + ")")));
        for (int player = 0; player < solution.populations(); player++) {
            double[] weights = solution.strategies()[player];
            List<String> labels = solution.labels().get(player);
            lines.add(solution.populations() == 1 ? "Both players, as one population" : "Player " + player);
            IntStream.range(0, weights.length)
                    .filter(strategy -> weights[strategy] >= MIN_SHOWN)
                    .boxed()
                    .sorted(Comparator.comparingDouble(strategy -> -weights[strategy]))
                    .forEach(strategy -> lines.add(String.format(
                            Locale.ROOT, "  %.4f  %s", weights[strategy], Text.printable(labels.get(strategy)))));
        }
        output.result(solution, lines);
    }
}
