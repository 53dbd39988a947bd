package dev.gamescape.env.python;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gamescape.env.batch.Episodes;
import dev.gamescape.testing.Cli;
import dev.gamescape.testing.Python;
import dev.gamescape.testing.RunFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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

    private static PythonGame open(String module) {
        return new PythonGame(new PythonInterpreter(Python.PATH, 60), "pettingzoo:" + module);
    }

    @Test
    void rewardsAlongTheWayAddUpUntilTheEpisodeIsTruncated() {
        try (PythonGame game = open("pennies(rounds=2)");
                Episodes live = game.begin(0, 2, 0)) {
            live.step(new float[][] {{1, 0}, {1, 1}});
            assertThat(live.observation(1, 1)).containsExactly(0, 1, 0);
            live.step(new float[][] {{0, 0}, {0, 1}});
            assertThat(live.isActing(0, 0)).isFalse();
            assertThat(List.of(live.payoff(0, 0), live.payoff(0, 1), live.payoff(1, 0)))
                    .containsExactly(3.0, -3.0, -2.0);
        }
    }

    @Test
    void turnsAndMasksFollowTheEnvironment() {
        try (PythonGame game = open("pettingzoo.classic.tictactoe_v3");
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
    void aWorkerThatFailsGivesItsLastWordsAndTheRunGoesOn(String order, String lastWords) throws IOException {
        Path orders = Files.writeString(folder.resolve("orders"), "");
        Path run = folder.resolve("run");
        List<String> train = Cli.words(
                "train", Cli.TINY, "--game=pettingzoo:unruly(orders='" + orders + "')", "--python", Python.PATH);
        Cli.ok(train, "--iterations=2", "--out", folder.resolve("unbroken"));
        Cli.ok(train, "--iterations=1", "--out", run);

        Files.writeString(orders, order);
        Cli failed = Cli.run("resume", run, "--iterations=2", "--python", Python.PATH, "--python-timeout=2");
        assertThat(failed.exit()).isEqualTo(1);
        assertThat(failed.err()).contains("last words", lastWords);

        Files.writeString(orders, "");
        Cli.ok("resume", run, "--python", Python.PATH);
        RunFiles.assertSameResult(run, folder.resolve("unbroken"));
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
