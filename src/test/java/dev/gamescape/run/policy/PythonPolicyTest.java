package dev.gamescape.run.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gamescape.testing.Cli;
import dev.gamescape.testing.Python;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class PythonPolicyTest {
    private static final String BOTS = "python:src/test/python/bots.py:";
    private static final String SKIRMISH = "python:examples/skirmish.py:";

    @BeforeAll
    static void requirePython() throws InterruptedException {
        Python.require("pettingzoo, pyspiel");
    }

    private static List<String> evaluating(String game, String policy) {
        return List.of("evaluate", "--python", Python.PATH, "--json", "--game", game, "--policy", policy);
    }

    private static JsonNode match(String game, String policy, String opponent, Object... flags) {
        return Cli.ok(evaluating(game, policy), "--against", opponent, Cli.words(flags))
                .json();
    }

    /** Against one who always bets, the king wins 2, the queen breaks even and the jack folds, in either seat. */
    @Test
    void aFunctionsNashConvIsExact() {
        JsonNode result = Cli.ok(evaluating("kuhn", BOTS + "always")).json();
        assertThat(result.get("exact").asBoolean()).isTrue();
        assertThat(result.get("nash_conv").asDouble()).isCloseTo(2.0 / 3, within(1e-12));
    }

    /** First it checks and calls, which breaks even; second it folds. */
    @ParameterizedTest
    @ValueSource(strings = {"--seed=1", "--episodes=4000"})
    void aClassRemembersItsOwnEpisode(String flag) {
        JsonNode result = match("kuhn", BOTS + "PassOnce", BOTS + "always", flag);
        assertThat(result.get("exact").asBoolean()).isEqualTo(flag.startsWith("--seed"));
        assertThat(result.at("/seats/0").asDouble()).isCloseTo(0, within(0.15));
        assertThat(result.at("/seats/1").asDouble()).isCloseTo(-1, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"by_module", "by_generator", "ByOwnGenerator"})
    void aScriptThatDrawsIsNeverExact(String script) {
        JsonNode result = match("kuhn", BOTS + script, "random", "--threads=1");
        assertThat(result.get("exact").asBoolean()).isFalse();
        assertThat(result.get("value").asDouble()).isCloseTo(0.375, within(0.15));
    }

    @Test
    void aScriptsGlobalGeneratorsFollowTheSeedOnAnyThreads() {
        assertThat(match("kuhn", BOTS + "coin", "random", "--episodes=400", "--threads=1"))
                .isEqualTo(match("kuhn", BOTS + "coin", "random", "--episodes=400", "--threads=2"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            throws           | 1 | threw KeyError: 'gold' (
            misshapen        | 1 | gave [0, 1], which is no action of Discrete(2)
            always(action=2) | 1 | chose the illegal action 2
            hangs            | 1 | gave no answer for 1 seconds
            dies             | 1 | died with exit code 3
            allways          | 2 | did you mean always?
            always(act=1)    | 2 | unexpected keyword argument 'act'
            """)
    void aFaultGetsOneMessageWithThePolicysName(String script, int exit, String message) {
        Cli result =
                Cli.run(evaluating("kuhn", BOTS + script), "--python-timeout=" + (script.equals("hangs") ? 1 : 60));
        assertThat(result.exit()).isEqualTo(exit);
        assertThat(result.err())
                .containsOnlyOnce(BOTS + script)
                .contains(message)
                .doesNotContain("\tat ");
    }

    /** The scripts read a Dict, and give a Dict or an array by the form of the mask. */
    @ParameterizedTest
    @ValueSource(strings = {"dict", "multi"})
    void scriptsPlayInTheEnvironmentsOwnForm(String actions) {
        String game = "pettingzoo:examples/skirmish.py(actions=" + actions + ")";
        JsonNode result = match(game, SKIRMISH + "bot", SKIRMISH + "boom", "--episodes=4", "--threads=1");
        assertThat(result.get("wins").asDouble()).isEqualTo(1);
    }

    /** Both fill the columns from the left, and so the first player completes the bottom row. */
    @Test
    void anObservationKeepsItsMaskItsShapeAndItsType() {
        JsonNode result = match(
                "pettingzoo:classic/connect_four-v3",
                BOTS + "leftmost",
                BOTS + "leftmost",
                "--episodes=4",
                "--threads=1");
        assertThat(result.at("/seat_outcomes/0/wins").asDouble()).isEqualTo(1);
        assertThat(result.at("/seat_outcomes/1/losses").asDouble()).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({"connect-four, 100, 20, 0.7", "leduc, 30, 200, 0.2", "openspiel:pig(winscore=20), 20, 20, 0"})
    void theSearchBeatsRandomPlay(String game, int simulations, int episodes, double least) {
        JsonNode result =
                match(game, "openspiel:mcts(simulations=" + simulations + ")", "random", "--episodes", episodes);
        assertThat(result.get("value").asDouble()).isGreaterThan(least);
    }

    @Test
    void aModuleThatAnOpponentImportsIsPartOfIt(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("tactics.py"), "ACTION = 0");
        Path bot = Files.writeString(
                folder.resolve("bot.py"), "import tactics\ndef bot(observation, mask): return tactics.ACTION");
        Path run = folder.resolve("run");
        Cli.ok(
                "train",
                Cli.TINY,
                "--game=kuhn",
                "--opponent=python:" + bot + ":bot",
                "--iterations=0",
                "--python",
                Python.PATH,
                "--out",
                run);
        Files.writeString(folder.resolve("tactics.py"), "ACTION = +1");
        assertThat(Cli.refusal("resume", run, "--iterations=1", "--python", Python.PATH))
                .contains("tactics.py", "has changed");
    }

    /** Paper takes every throw from rockbot. After the first, copybot plays what beats the last. */
    @Test
    void theRoshamboFiguresFollowFromTheReturnsAgainstEachBot() {
        JsonNode result = match("rrps(throws=50)", BOTS + "always", "roshambo:all", "--episodes=172");
        JsonNode returns = result.get("returns");
        assertThat(returns).hasSize(43);
        assertThat(returns.get("roshambo:rockbot").asDouble()).isEqualTo(50);
        assertThat(returns.get("roshambo:copybot").asDouble()).isBetween(-50.0, -48.0);
        assertThat(result.get("within_population_exploitability").asDouble()).isBetween(48.0, 50.0);
        assertThat(result.get("population_return").asDouble())
                .isCloseTo(result.get("value").asDouble(), within(1e-9));
        assertThat(result.get("aggregate").asDouble())
                .isBetween(
                        result.get("value").asDouble() - 50.001,
                        result.get("value").asDouble() - 48);
    }

    @Test
    void theHalvesGoByPlaceInTheSortedNames() {
        JsonNode odd = match("rrps(throws=2)", "random", "roshambo:odd", "--episodes=1")
                .get("returns");
        assertThat(odd).hasSize(21);
        assertThat(odd.fieldNames().next()).isEqualTo("roshambo:adddriftbot2");
        assertThat(Cli.refusal(evaluating("kuhn", "roshambo:odd"))).contains("rrps");
    }
}
