package dev.gamescape.run.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gamescape.cli.Main;
import dev.gamescape.policy.onnx.OnnxSession;
import dev.gamescape.testing.Cli;
import dev.gamescape.testing.Processes;
import dev.gamescape.testing.Python;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** ONNX files in the forms in which people publish them. */
@Tag("slow")
class PublishedModelsTest {
    private static final String ECHO = "pettingzoo:src/test/python/published/echo.py:Echo";

    @TempDir
    static Path models;

    @BeforeAll
    static void writeModels() throws Exception {
        Python.require("onnx, pettingzoo");
        Python.run("published/make_models.py", models);
    }

    private static List<String> evaluating(String game, String model) {
        return Cli.words(
                "evaluate",
                "--json",
                "--threads=1",
                "--python",
                Python.PATH,
                "--game",
                game,
                "--policy",
                models.resolve(model + ".onnx"));
    }

    /** In Kuhn poker, always betting has a NashConv of 2/3, and uniform play of 11/12. */
    @ParameterizedTest
    @CsvSource({
        "logs_named_probs, 0.6667, read as logits",
        "q_values, 0.6667, read as Q-values",
        "external, 0.6667, read as logits",
        "unused_state, 0.9167, name the output q_values",
        "newest_onnx, 0.9167, read as logits"
    })
    void anOutputIsReadAsItWasMeantAndThatIsSaid(String model, double nashConv, String reading) {
        Cli result = Cli.ok(evaluating("kuhn", model));
        assertThat(result.json().get("nash_conv").asDouble()).isCloseTo(nashConv, within(0.01));
        assertThat(result.err()).containsOnlyOnce(reading);
    }

    /** Against one who always bets, it checks and calls in the first seat, and folds in the second. */
    @ParameterizedTest
    @ValueSource(strings = {"ml_agents", "rllib"})
    void aStateIsMemory(String model) {
        Cli result = Cli.ok(evaluating("kuhn", model), "--against", JavaBots.named("One"));
        assertThat(result.json().at("/seats/0").asDouble()).isCloseTo(0, within(1e-9));
        assertThat(result.json().at("/seats/1").asDouble()).isCloseTo(-1, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"own_hp", "own_mask"})
    void anInputGetsThePartWithTheLongestKey(String key) {
        Cli result = Cli.ok(evaluating(ECHO + "(own=" + key + ")", key), "--against=random", "--episodes=40");
        assertThat(result.json().get("value").asDouble()).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({
        "leduc, always_fold, 1, chose the illegal action 0",
        "leduc, best_unmasked, 1, export its logits",
        "kuhn, negative_probs, 1, negative probability",
        "kuhn, huge_batch, 2, too large a batch",
        "kuhn, loops, 2, gave no answer for 2 seconds",
        ECHO + ", unnamed, 2, could be the observation's part hp or own_hp"
    })
    void whatCannotBePlayedAsItIsGetsOneMessage(String game, String model, int exit, String message) {
        Cli result = Cli.run(
                evaluating(game, model), "--against=random", "--python-timeout=" + (model.equals("loops") ? 2 : 60));
        assertThat(result.exit()).as(result.err()).isEqualTo(exit);
        assertThat(result.err()).contains(message).doesNotContain("\tat ");
    }

    @Test
    void aModelThatDrawsSaysSoAndIsNeverExact() {
        Cli result = Cli.ok(evaluating("kuhn", "draws_inside"), "--against=random");
        assertThat(result.json().get("exact").asBoolean()).isFalse();
        assertThat(result.err()).contains("draws random numbers itself");
    }

    @Test
    void theRuntimeLeavesNothingInTheTemporaryFolder(@TempDir Path temporary) throws Exception {
        List<String> command =
                Processes.java("-Djava.io.tmpdir=" + temporary, Main.class.getName(), evaluating("kuhn", "q_values"));
        try (Processes processes = new Processes(models)) {
            processes.ended(processes.start(new ProcessBuilder(command)), 0);
        }
        assertThat(temporary).isEmptyDirectory();
    }

    @Test
    void externalWeightsArePartOfAModel() {
        try (OnnxSession session = new OnnxSession(models.resolve("external.onnx"), 60)) {
            assertThat(session.files()).containsExactly(models.resolve("external.onnx"), models.resolve("weights.bin"));
        }
    }
}
