package dev.gamescape.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gamescape.nn.model.Architecture;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.nn.model.Safetensors;
import dev.gamescape.testing.Cli;
import dev.gamescape.testing.Python;
import dev.gamescape.testing.RunFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs with a centralised critic. */
@Tag("slow")
class CriticTest {
    private static final List<String> KUHN =
            Cli.words("train", "--game=kuhn", Cli.TINY, "--set=oracle.critic=observations");

    @TempDir
    Path folder;

    private List<String> hidden(String parameters, String critic) throws InterruptedException {
        Python.require("pettingzoo");
        return Cli.words(
                "train",
                "--game=pettingzoo:zoo_hidden(" + parameters + ")",
                "--python=" + Python.PATH,
                Cli.TINY,
                "--set=oracle.critic=" + critic,
                "--set=oracle.shards=1",
                "--out",
                folder.resolve("run"));
    }

    /** A payoff is a coin, so a critic that sees it can explain all the variance, and any other none. */
    @ParameterizedTest
    @CsvSource({
        "paid=other, own, false, -0.2, 0.1",
        "paid=other, observations, false, 0.9, 1",
        "paid=other, observations, true, 0.9, 1",
        "paid=secret, observations, false, -0.2, 0.1",
        "paid=secret, state, false, 0.9, 1"
    })
    void theCriticExplainsWhatItSees(String parameters, String critic, boolean shared, double least, double most)
            throws Exception {
        // An iteration is too short to learn it, so the last also shows that the critic is handed on.
        Cli.ok(
                hidden(parameters, critic),
                "--iterations=5",
                "--set=oracle.updates=2",
                "--set=oracle.learningRate=0.02",
                "--set=population.shared=" + shared);

        assertThat(Double.parseDouble(
                        RunFiles.metrics(folder.resolve("run")).get(5).get("explained_variance")))
                .isBetween(least, most);
    }

    @ParameterizedTest
    @CsvSource({
        "absent, 2, gives none; use oracle.critic=observations",
        "nan, 1, state() gives an array of finite numbers",
        "ragged, 1, needs a fixed length"
    })
    void aStateThatCannotBeUsedIsExplained(String form, int exit, String message) throws Exception {
        Cli result = Cli.run(hidden("state=" + form, "state"), "--iterations=1");

        assertThat(result.err()).contains(message);
        assertThat(result.exit()).isEqualTo(exit);
    }

    @Test
    void aRunResumesToTheSameBitsAndIsEvaluatedAndExported() throws IOException {
        Path parts = folder.resolve("parts");
        Cli.ok(KUHN, "--iterations=3", "--out", folder.resolve("whole"));
        Cli.ok(KUHN, "--iterations=2", "--out", parts);
        Cli.ok("resume", parts, "--iterations=3");
        RunFiles.assertSameResult(parts, folder.resolve("whole"));

        NeuralPolicy stored = Safetensors.decode(
                Files.readAllBytes(parts.resolve("policies/player0-0003.safetensors")),
                new Architecture(11, List.of(8), 2));
        // Two observations of 11 features and two actions of 2 lead to 8 units, and those to 2 outputs.
        assertThat(stored.critic()).hasSize(27 * 8 + 9 * 2);
        Cli.ok("export", parts, "--format=onnx", "--to", folder.resolve("onnx"));
        assertThat(nashConv("--game=kuhn", "--policy", folder.resolve("onnx")))
                .as("the export plays as the run does, from its own observation")
                .isCloseTo(nashConv(parts), within(1e-3));
    }

    private static double nashConv(Object... policy) {
        return Cli.ok("evaluate", Cli.words(policy), "--json")
                .json()
                .get("nash_conv")
                .asDouble();
    }

    @Test
    void theTreeSimulatorIsRefused() {
        assertThat(Cli.refusal(KUHN, "--set=simulator=tree", "--out", folder.resolve("run")))
                .contains("centralised critic", "batched");
    }
}
