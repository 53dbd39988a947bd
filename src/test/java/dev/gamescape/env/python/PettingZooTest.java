package dev.gamescape.env.python;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.STRING;

import dev.gamescape.env.batch.Episodes;
import dev.gamescape.solver.Vectors;
import dev.gamescape.testing.Cli;
import dev.gamescape.testing.Python;
import dev.gamescape.testing.RunFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class PettingZooTest {
    @TempDir
    Path folder;

    @BeforeEach
    void requirePettingZoo() throws InterruptedException {
        Python.require("pettingzoo");
    }

    @AfterEach
    void noWorkerIsLeft() {
        assertThat(ProcessHandle.current().children().filter(ProcessHandle::isAlive))
                .isEmpty();
    }

    static PythonGame open(String module) {
        return new PythonGame(new PythonInterpreter(Python.PATH, 60), "pettingzoo:" + module);
    }

    static double[] payoffs(Episodes live, int episode, int players) {
        return Vectors.of(players, player -> live.payoff(episode, player));
    }

    @ParameterizedTest
    @CsvSource({
        "zoo_turn_rewards, 3",
        "zoo_spaces(form=seeded), 2",
        "zoo_spaces(form=stuck), 2",
        "zoo_spaces(form=mask), 2",
        "zoo_spaces(form=multi), 2",
        "zoo_class_only, 2",
        "zoo_class_only:Duel, 2",
        "./src/test/python/zoo_class_only.py, 2",
        "src/test/python/zoo_spaces.py:TwoSticks(), 2"
    })
    void eachFormOfEnvironmentGivesItsPayoffs(String name, int payoff) {
        try (PythonGame game = open(name)) {
            assertThat(game.isConstantSum()).isTrue();
            assertThat(game.quickCheck())
                    .first(STRING)
                    .startsWith("Warning: all 64 episodes of random play paid (" + payoff + ", -" + payoff + ")");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "zoo_turn_rewards(slip=never_added), 'last() gave left 0, and the entries in rewards add up to 1'",
        "zoo_turn_rewards(slip=never_zeroed), 'last() gave left 2, and the entries in rewards add up to 1'",
        "zoo_turn_rewards(slip=agents_emptied), left agents before last() had given its reward of 1",
        "zoo_turn_rewards(slip=no_dead_step), _was_dead_step",
        "zoo_turn_rewards(slip=paid_twice), 'pays no reward again: last() gave right -2'",
        "zoo_spaces(form=old), reset() has to return observations and infos",
        "zoo_spaces(form=none), zoo_spaces.py:",
        "zoo_class_only:Dual, it has Duel",
        "missing.py, no such file",
        "classic/tictacto-v3, did you mean classic/tictactoe-v3?"
    })
    void aBrokenRuleIsNamedBeforeAnythingIsWritten(String name, String cause) {
        Path run = folder.resolve("run");
        assertThat(Cli.refusal("train", "--game=pettingzoo:" + name, "--python", Python.PATH, "--out", run))
                .contains(cause);
        assertThat(run).doesNotExist();
    }

    @Test
    void trainWarnsOnceForEachAgentWithAMaskOfZeros() {
        assertThat(train("zoo_spaces(form=stuck)").err())
                .containsOnlyOnce("left has to act with an action mask of zeros")
                .doesNotContain("general-sum");
    }

    @Test
    void trainNamesAGeneralSumEnvironmentInItsFirstLines() {
        assertThat(train("zoo_forms").err().lines().limit(5))
                .contains("The game is general-sum: in random play, the payoffs added up to between 0 and 2.");
    }

    @Test
    void checkGameListsTheSpacesOrNamesTheBrokenRule() {
        assertThat(Cli.ok("check-game", "--game=pettingzoo:zoo_spaces(form=stuck)", "--python", Python.PATH)
                        .out())
                .contains("passes", "constant-sum", "Warning: left has to act with an action mask of zeros");
        Cli failed = Cli.run(
                "check-game",
                "--game=pettingzoo:zoo_turn_rewards(slip=never_zeroed)",
                "--python",
                Python.PATH,
                "--json");
        assertThat(failed.exit()).isEqualTo(1);
        assertThat(failed.json().at("/failures/0/finding").asText()).startsWith("last() gave left 2");
    }

    @Test
    void payoffsOfZeroAreNoEvidenceOfAConstantSum() {
        try (PythonGame game = open("zoo_forms(acts=['none','none'])")) {
            assertThat(game.isConstantSum()).isFalse();
            assertThat(game.quickCheck()).anyMatch(line -> line.contains("paid (0, 0)"));
        }
    }

    private Cli train(String name) {
        return Cli.ok(
                "train",
                Cli.TINY,
                "--game=pettingzoo:" + name,
                "--python",
                Python.PATH,
                "--iterations=1",
                "--out",
                folder);
    }

    @Test
    void rewardsAlongTheWayAddUpUntilTheEpisodeIsTruncated() {
        try (PythonGame game = open("pennies(rounds=2)");
                Episodes live = game.begin(0, 2, 0)) {
            live.step(new float[][] {{1, 0}, {1, 1}});
            assertThat(live.observation(1, 1)).containsExactly(0, 1, 0);
            assertThat(payoffs(live, 0, 2)).containsExactly(2, -2);
            live.step(new float[][] {{0, 0}, {0, 1}});
            assertThat(live.isActing(0, 0)).isFalse();
            assertThat(live.isTruncated(0, 0)).isTrue();
            assertThat(live.observation(0, 0)).containsExactly(0, 0, 1);
            assertThat(List.of(live.payoff(0, 0), live.payoff(0, 1), live.payoff(1, 0)))
                    .containsExactly(3.0, -3.0, -2.0);
        }
    }

    @Test
    void turnsAndMasksFollowTheEnvironment() {
        try (PythonGame game = open("classic/tictactoe-v3");
                Episodes live = game.begin(0, 1, 0)) {
            int[] squares = {0, 3, 1, 4, 2};
            for (int move = 0; move < squares.length; move++) {
                assertThat(live.isActing(0, 1 - move % 2)).isFalse();
                assertThat(live.legalActions(0, move % 2)[0]).isEqualTo(move == 0);
                live.step(new float[][] {{squares[move]}, {squares[move]}});
            }
            assertThat(List.of(live.payoff(0, 0), live.payoff(0, 1))).containsExactly(1.0, -1.0);
        }
    }

    @ParameterizedTest
    @CsvSource({"die, ValueError: the pennies are lost", "hang, unruly.py"})
    void aFailedWorkerIsQuotedAndTheRunResumes(String order, String lastOutput) throws IOException {
        Path orders = Files.writeString(folder.resolve("orders"), "");
        Path run = folder.resolve("run");
        List<String> train = Cli.words(
                "train", Cli.TINY, "--game=pettingzoo:unruly(orders='" + orders + "')", "--python", Python.PATH);
        Cli.ok(train, "--iterations=2", "--out", folder.resolve("unbroken"));
        Cli.ok(train, "--iterations=1", "--out", run);

        Files.writeString(orders, order);
        Cli failed = Cli.run("resume", run, "--iterations=2", "--python", Python.PATH, "--python-timeout=2");
        assertThat(failed.exit()).isEqualTo(1);
        assertThat(failed.err()).contains("last output", lastOutput);

        Files.writeString(orders, "");
        Cli.ok("resume", run, "--iterations=2", "--python", Python.PATH);
        RunFiles.assertSameResult(run, folder.resolve("unbroken"));
    }

    @Test
    void aWorkerReportsItsProgressThroughASlowBatch() throws IOException {
        Path orders = Files.writeString(folder.resolve("orders"), "dawdle");
        try (PythonGame game = new PythonGame(
                        new PythonInterpreter(Python.PATH, 3), "pettingzoo:unruly(orders='" + orders + "')");
                Episodes live = game.begin(0, 40, 0)) {
            live.step(new float[2][40]);
            assertThat(live.payoff(39, 0)).isEqualTo(1);
        }
    }

    /** The spaces are those of mpe2's documentation: three adversaries and one runner. */
    @Test
    void anEnvironmentOfAnotherPackageIsFoundInTheRegistry() throws InterruptedException {
        Python.require("mpe2");
        try (PythonGame game = open("mpe/simple_tag-v4(continuous_actions=true)")) {
            assertThat(game.players()).isEqualTo(4);
            assertThat(game.observationSpace(0).size()).isEqualTo(16);
            assertThat(game.observationSpace(3).size()).isEqualTo(14);
            assertThat(game.actionSpace(3)).hasToString("Box(5)");
        }
    }

    @Test
    void aMissingPackageGivesThePipCommand() throws Exception {
        assertThat(new ProcessBuilder(Python.PATH, "-m", "venv", "--without-pip", folder.toString())
                        .start()
                        .waitFor())
                .isZero();
        Path bare = folder.resolve("bin/python");
        assertThat(Cli.refusal("train", "--game=pettingzoo:pennies", "--python", bare))
                .endsWith(bare + " -m pip install pettingzoo");
        assertThat(Cli.refusal("train", "--game=openspiel:kuhn_poker", "--python", bare))
                .endsWith("pip install open_spiel");
        assertThat(Cli.refusal("train", "--game=openspiel:kuhn_poker", "--python", folder.resolve("none")))
                .contains("--python");
    }
}
