package dev.gamescape.cli;

import dev.gamescape.base.Text;
import dev.gamescape.env.loading.GameLoader;
import dev.gamescape.run.evaluate.Bootstrap;
import dev.gamescape.run.evaluate.Solution;
import dev.gamescape.run.evaluate.TreeSolver;
import dev.gamescape.run.settings.Assignment;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.run.settings.SolverSchema;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code gamescape solve}. */
@Command(
        name = "solve",
        description = "Solve a payoff table, a table of results, or a two-player zero-sum tree.",
        sortOptions = false,
        footer = {
            "",
            "  gamescape solve matchups.csv",
            "  gamescape solve matchups.csv --solver alpharank --set alpharank.alpha=10",
            "  gamescape solve leduc"
        })
final class SolveCommand implements Runnable {
    /** Smaller weights would print as zero. */
    private static final double MIN_SHOWN = 5e-5;

    private static final int MAX_STATES_SHOWN = 20;

    @Parameters(
            paramLabel = "FILE",
            description = "A table as CSV or other text, Markdown, JSON, .xlsx, .npy, .npz, a pickle or .nfg; a tree "
                    + "as .efg; or a game such as rps-x or leduc.")
    String source;

    @Option(
            names = "--solver",
            paramLabel = "S",
            description =
                    "nash (the default), alpharank, replicator, regret-matching, fictitious-play, logit, uniform, "
                            + "python:FILE.py:NAME or java:CLASS.")
    @Nullable
    String solver;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "The seed of the bootstrap over counts of games; 0 by default.")
    @Nullable
    String seed;

    @Option(
            names = "--set",
            paramLabel = "a.b=c",
            description = "table.*, alpharank.*, meta.steps, meta.temperature or population.shared.")
    List<String> changes = new ArrayList<>();

    @Mixin
    GameCode code;

    @Mixin
    Output output;

    @Override
    public void run() {
        List<Assignment> flags =
                new ArrayList<>(changes.stream().map(Assignment::parse).toList());
        if (solver != null) {
            flags.add(Assignment.of(SolverSchema.KIND, solver, "--solver"));
        }
        if (seed != null) {
            flags.add(Assignment.of(RunSchema.SEED, seed, "--seed"));
        }
        try (GameLoader games = code.loader()) {
            Solution solution = Solution.of(source, flags, games);
            output.result(solution, lines(solution));
        }
    }

    private static List<String> lines(Solution solution) {
        List<String> lines = new ArrayList<>(ReadingLines.of(solution.reading()));
        lines.add(Format.line("Value", Format.number(solution.value()) + " for the first player"));
        lines.add(Format.line(
                "NashConv", Format.number(solution.nashConv()) + " (of this answer, by " + solution.solver() + ")"));
        Bootstrap bootstrap = solution.bootstrap();
        if (bootstrap != null) {
            lines.add(Format.line(
                    "Intervals",
                    String.format(
                            Locale.ROOT,
                            "%.0f%%, by a bootstrap of %,d games with %,d resamples and seed %d; the value's is %s",
                            100 * bootstrap.level(),
                            bootstrap.games(),
                            bootstrap.resamples(),
                            bootstrap.seed(),
                            interval(bootstrap.value()))));
        }
        List<TreeSolver.Decision> policy = solution.policy();
        for (int player = 0; player < solution.populations(); player++) {
            lines.add(solution.populations() == 1 ? "Both players, as one population" : "Player " + player);
            lines.addAll(policy == null ? weights(solution, player) : decisions(policy, player));
        }
        return lines;
    }

    /** A strategy without weight is listed if its interval gives it some. */
    private static List<String> weights(Solution solution, int player) {
        double[] weights = solution.strategies()[player];
        Bootstrap bootstrap = solution.bootstrap();
        return IntStream.range(0, weights.length)
                .filter(strategy ->
                        (bootstrap == null ? weights[strategy] : bootstrap.intervals()[player][strategy][1])
                                >= MIN_SHOWN)
                .boxed()
                .sorted(Comparator.comparingDouble(strategy -> -weights[strategy]))
                .map(strategy -> String.format(
                        Locale.ROOT,
                        "  %.4f  %s%s",
                        weights[strategy],
                        Text.printable(solution.labels().get(player).get(strategy)),
                        bootstrap == null ? "" : "  " + interval(bootstrap.intervals()[player][strategy])))
                .toList();
    }

    private static String interval(double[] ends) {
        return String.format(Locale.ROOT, "[%.4f, %.4f]", ends[0], ends[1]);
    }

    /** The first of the information states that the player's own moves can lead to. */
    private static List<String> decisions(List<TreeSolver.Decision> policy, int player) {
        List<TreeSolver.Decision> own =
                policy.stream().filter(decision -> decision.player() == player).toList();
        List<String> lines = new ArrayList<>(own.stream()
                .filter(decision -> decision.reach() > 0)
                .limit(MAX_STATES_SHOWN)
                .map(decision -> Text.printable("  " + decision.informationState() + ": "
                        + IntStream.range(0, decision.actions().size())
                                .filter(action -> decision.probabilities()[action] >= MIN_SHOWN)
                                .mapToObj(action -> String.format(
                                        Locale.ROOT,
                                        "%s %.4f",
                                        decision.actions().get(action),
                                        decision.probabilities()[action]))
                                .collect(Collectors.joining(", "))))
                .toList());
        if (own.size() > lines.size()) {
            lines.add(String.format(
                    Locale.ROOT, "  (%d of %,d information states; --json has them all)", lines.size(), own.size()));
        }
        return lines;
    }
}
