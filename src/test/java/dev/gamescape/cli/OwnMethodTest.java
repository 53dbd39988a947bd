package dev.gamescape.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gamescape.game.Policy;
import dev.gamescape.method.DiversityMeasure;
import dev.gamescape.method.Solver;
import dev.gamescape.psro.diversity.BuiltInMeasure;
import dev.gamescape.testing.Cli;
import dev.gamescape.testing.Python;
import dev.gamescape.testing.RunFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** --solver and --diversity with a user's code, and opponents with weights. */
@Tag("slow")
class OwnMethodTest {
    private static final String OWN = "java:" + OwnMethodTest.class.getName() + "$";
    private static final String PYTHON = "--python=" + Python.PATH;

    /** As much of torch as the worker uses. A value carries its gradient with it. */
    private static final String TORCH = """
            import types
            class Tensor:
                def __init__(self, data, requires_grad=True, gradient=None):
                    self.data, self.requires_grad, self.gradient = data, requires_grad, gradient
                def clone(self): return self
                def numel(self): return self.data.size
                def item(self): return self.data.item()
            tensor, manual_seed = Tensor, lambda seed: None
            autograd = types.SimpleNamespace(grad=lambda value, table, **_: (value.gradient,))
            """;

    @TempDir
    Path folder;

    /** Equal weights, which it leaves to be normalised. */
    public static final class Even implements Solver {
        @Override
        public double[][] weights(Table payoffs) {
            return IntStream.range(0, payoffs.players())
                    .mapToObj(player -> IntStream.range(0, payoffs.members(player))
                            .mapToDouble(member -> 1)
                            .toArray())
                    .toArray(double[][]::new);
        }
    }

    /** Tr(I − (MMᵀ + I)⁻¹), with the default gradient. */
    public static final class Paper implements DiversityMeasure {
        @Override
        public double of(double[][] table) {
            RealMatrix rows = MatrixUtils.createRealMatrix(table);
            RealMatrix identity = MatrixUtils.createRealIdentityMatrix(table.length);
            return identity.subtract(
                            MatrixUtils.inverse(rows.multiply(rows.transpose()).add(identity)))
                    .getTrace();
        }
    }

    /** The squared length of the learner's row. */
    public static final class Length implements DiversityMeasure {
        @Override
        public double of(double[][] table) {
            return Math.pow(
                    MatrixUtils.createRealVector(table[table.length - 1]).getNorm(), 2);
        }

        @Override
        public double[] gradient(double[][] table) {
            return MatrixUtils.createRealVector(table[table.length - 1])
                    .mapMultiply(2)
                    .toArray();
        }
    }

    /** Reads past the table as a solver, and has no number as a measure. */
    public static final class Faulty implements Solver, DiversityMeasure {
        @Override
        public double[][] weights(Table payoffs) {
            return new double[][] {{payoffs.get(0, 0, payoffs.members(1))}};
        }

        @Override
        public double of(double[][] table) {
            return Double.NaN;
        }
    }

    /** Counts its decisions. */
    public static class Counted implements Policy {
        private static final List<AtomicInteger> DECISIONS = List.of(new AtomicInteger(), new AtomicInteger());

        @Override
        public Actor begin(int player, int episodes) {
            int action = this instanceof Other ? 1 : 0;
            return decisions -> {
                DECISIONS.get(action).addAndGet(decisions.count());
                IntStream.range(0, decisions.count()).forEach(row -> decisions.choose(row, action));
            };
        }
    }

    /** Has a count of its own. */
    public static final class Other extends Counted {}

    private List<String> train(String name, Object... more) {
        return Cli.words(
                "train", "--game=kuhn", Cli.TINY, "--iterations=3", "--out", folder.resolve(name), Cli.words(more));
    }

    private String inPython(String source) throws Exception {
        Python.require("numpy");
        return "python:" + Files.writeString(folder.resolve("own.py"), source) + ":own";
    }

    @Test
    void thePapersFormulaHasTheBuiltInsValueAndGradient() {
        double[][] table = {{0, -1, 2}, {1, 0.5, -1}, {0.3, -0.7, 0.2}};
        assertThat(BuiltInMeasure.CARDINALITY.of(table)).isCloseTo(new Paper().of(table), within(1e-12));
        assertThat(BuiltInMeasure.CARDINALITY.gradient(table))
                .containsExactly(new Paper().gradient(table), within(1e-8));
    }

    @ParameterizedTest
    @CsvSource({"kuhn, ppo", "rps-x, exact", "mixture, gradient", "mixture, zero-order"})
    void thePapersFormulaTrainsAsTheBuiltInDoes(String game, String oracle) {
        List<String> flags = List.of(
                "--game=" + game, "--set=oracle.kind=" + oracle, "--set=search.steps=10", "--set=diversity.weight=5");
        List<Double> ends = Stream.of("cardinality", OWN + "Paper", "frobenius")
                .map(measure -> Cli.ok(train("run" + measure.length(), flags, "--diversity", measure, "--json"))
                        .json()
                        .get("cardinality")
                        .asDouble())
                .toList();
        assertThat(ends.get(1)).isCloseTo(ends.get(0), within(1e-5));
        assertThat(ends.get(2)).isNotCloseTo(ends.get(0), within(1e-5));
    }

    @Test
    void aSolverInJavaOrPythonTrainsAsTheBuiltInOneWithItsWeights() throws Exception {
        Cli.ok(train("built-in", "--solver=uniform"));
        Cli.ok(train("java", "--solver", OWN + "Even"));
        String solver = inPython("def own(payoffs):\n    return [[1] * size for size in payoffs.shape[1:]]");
        Cli.ok(train("python", "--solver", solver, PYTHON));
        RunFiles.assertSameResult(folder.resolve("java"), folder.resolve("built-in"));
        RunFiles.assertSameResult(folder.resolve("python"), folder.resolve("built-in"));
    }

    @Test
    void aSolverInPythonGetsEachPlayersPayoffsByBothMembers() throws Exception {
        Path table = Files.writeString(folder.resolve("table.json"), "[[[1,2,3],[4,5,6]], [[1,0,0],[0,2,5]]]");
        String solver = inPython("def own(payoffs, power):\n    return payoffs[0, :, 0] ** power, payoffs[1].sum(0)");
        JsonNode strategies = Cli.ok("solve", table, "--solver", solver + "(power=0.5)", PYTHON, "--json")
                .json()
                .get("strategies");
        assertThat(strategies.get(0).get(1).asDouble()).isCloseTo(2.0 / 3, within(1e-12));
        assertThat(strategies.get(1).toString()).isEqualTo("[0.125,0.25,0.625]");
    }

    @Test
    void aMeasureInPythonTrainsAsTheSameInJava() throws Exception {
        Files.writeString(folder.resolve("torch.py"), TORCH);
        String measure = inPython(
                "import torch\ndef own(t):\n    return torch.Tensor((t.data[-1] ** 2).sum(), gradient=2 * t.data)");
        Cli.ok(train("python", "--diversity", measure, PYTHON));
        Cli.ok(train("java", "--diversity", OWN + "Length"));
        RunFiles.assertSameResult(folder.resolve("python"), folder.resolve("java"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "[[1], [1]]|gave lists of [1, 1] weights, where the players have [3, 3] members",
                "[1, 1, 1]|gave [1, 1, 1]; give a list for each player",
                "[[1, 1, 1], [1, float('nan'), 1]]|gave member 1 of player 1 the weight NaN",
                "[[1, 1, -1], [1, 1, 1]]|gave member 2 of player 0 the weight -1.0",
                "[[0, 0, 0], [1, 1, 1]]|gave player 0 weights that add up to 0"
            })
    void wrongWeightsGetOneMessage(String weights, String message) throws Exception {
        String solver = inPython("def own(payoffs):\n    return " + weights);
        Cli failed = Cli.run("solve", "random(size=3)", "--solver", solver, PYTHON);
        assertThat(failed.exit()).isEqualTo(1);
        assertThat(failed.err().lines()).singleElement().asString().startsWith("the solver " + solver + " " + message);
    }

    @ParameterizedTest
    @CsvSource({"return 1 // 0, threw ZeroDivisionError", "while True: pass, gave no answer for 2 seconds"})
    void aFaultGetsOneMessageAndTheMendedRunResumesWithConsent(String fault, String message) throws Exception {
        String even = "def own(payoffs):\n    return [[1] * size for size in payoffs.shape[1:]]\n";
        String solver = inPython(even.replace(":\n", ":\n    if payoffs.shape[1] == 3:\n        " + fault + "\n"));
        Cli failed = Cli.run(train("run", "--solver", solver, PYTHON, "--python-timeout=2"));
        assertThat(failed.exit()).isEqualTo(1);
        assertThat(failed.err()).containsOnlyOnce("the solver " + solver + " " + message);

        inPython(even);
        assertThat(Cli.refusal("resume", folder.resolve("run"))).contains(solver, "if you trust that, add --python");
        assertThat(Cli.ok("resume", folder.resolve("run"), PYTHON).err()).contains("own.py", "has changed");
        Cli.ok(train("unbroken", "--solver=uniform"));
        RunFiles.assertSameResult(folder.resolve("run"), folder.resolve("unbroken"));
    }

    @ParameterizedTest
    @CsvSource({"solver, solver, threw java.lang.IndexOutOfBounds", "diversity, measure, gave a gradient of NaN"})
    void aFaultInJavaNamesTheClass(String flag, String kind, String message) {
        Cli failed = Cli.run(train("run", "--" + flag, OWN + "Faulty"));
        assertThat(failed.exit()).isEqualTo(1);
        assertThat(failed.err()).containsOnlyOnce(kind + " " + OWN + "Faulty " + message);
    }

    @Test
    void readingARunRunsNoneOfItsCode() throws Exception {
        String solver = inPython("def own(payoffs):\n    return [[1] * size for size in payoffs.shape[1:]]");
        Cli.ok(train("networks", "--solver", solver, PYTHON));
        Cli.ok(train("points", "--game=mixture", "--set=search.steps=3", "--solver", solver, PYTHON));
        inPython("raise SystemExit");
        Cli.ok("report", folder.resolve("points"));
        Cli.ok("distill", folder.resolve("networks"), "--batches=2", "--out", folder.resolve("distilled"));
        assertThat(Cli.refusal("train", "--from", folder.resolve("networks"), "--out", folder.resolve("next")))
                .contains("if you trust that");
    }

    @ParameterizedTest
    @CsvSource({
        "--diversity, Paper, --method=psro, psro has no diversity term",
        "--diversity, Paper, --set=oracle.selfPlay=1, no learner meets the population",
        "--solver, Even, --method=self-play, always trains against the newest member",
        "--solver, Paper, --seed=0, does not implement dev.gamescape.method.Solver"
    })
    void codeThatWouldTakeNoPartIsRefused(String flag, String code, String other, String reason) {
        assertThat(Cli.refusal(train("run", flag, OWN + code, other))).contains(OWN + code, reason);
        assertThat(folder.resolve("run")).doesNotExist();
    }

    @Test
    void aRecipeOfPureSelfPlayMakesRoomForAMeasure() throws IOException {
        Path recipe = Files.writeString(folder.resolve("pure.yaml"), "oracle.selfPlay: 1\n");
        JsonNode last = Cli.ok(train("run", "--recipe", recipe, "--diversity", OWN + "Paper", "--json"))
                .json();
        assertThat(last.get("diversity_share").asDouble()).isPositive();
    }

    @Test
    void opponentsAreMetByTheirWeights() {
        List<String> flags = List.of(
                "--game=rrps(throws=3)",
                "--method=psro",
                "--iterations=1",
                "--opponent=" + OWN + "Counted",
                "--opponent=" + OWN + "Other",
                "--set=oracle.updates=40",
                "--set=meta.episodes=2");
        Cli.ok(train("run", flags, "--set=league.opponentWeights=[7, 3]"));
        double first = Counted.DECISIONS.get(0).get();
        assertThat(first / (first + Counted.DECISIONS.get(1).get())).isCloseTo(0.7, within(0.04));
        assertThat(Cli.refusal(train("other", flags, "--set=league.opponentWeights=1")))
                .contains("a weight for each opponent, and has 1 for 2");
    }
}
