package dev.gamescape.env.python;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gamescape.env.batch.Episodes;
import dev.gamescape.testing.Cli;
import dev.gamescape.testing.Python;
import dev.gamescape.testing.RunFiles;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class OpenSpielTest {
    @TempDir
    Path folder;

    @BeforeEach
    void requireOpenSpiel() throws InterruptedException {
        Python.require("pyspiel");
    }

    private Cli train(String game, int iterations, Path run) {
        return Cli.ok(
                "train",
                Cli.TINY,
                "--game=openspiel:" + game,
                "--iterations",
                iterations,
                "--python",
                Python.PATH,
                "--out",
                run,
                "--json");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "kuhn_poker",
                "leduc_poker",
                "turn_based_simultaneous_game(game=goofspiel(num_cards=3,imp_info=True))"
            })
    void openSpielAgreesWithOurNashConvAndTheRunNeedsNoPython(String game) throws Exception {
        Path run = folder.resolve("run");
        train(game, 1, run);
        Cli.ok("resume", run, "--iterations=3");
        Cli.ok("export", run, "--to", folder.resolve("policy.json"));
        assertThat(Cli.ok("evaluate", run, "--json").json().get("nash_conv").asDouble())
                .isCloseTo(
                        Python.run("judge_export.py", folder.resolve("policy.json"))
                                .asDouble(),
                        within(1e-5));
    }

    @Test
    void aSimultaneousGameHidesTheFirstMove() {
        JsonNode result = Cli.ok(
                        "train",
                        "--game=openspiel:matrix_rps",
                        "--method=double-oracle",
                        "--iterations=5",
                        "--python",
                        Python.PATH,
                        "--out",
                        folder,
                        "--json")
                .json();
        assertThat(result.get("value").asDouble()).isCloseTo(0, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(strings = {"connect_four", "goofspiel(num_cards=9)"})
    void aLargeGameIsSteppedAndResumesToTheSameResult(String game) throws IOException {
        assertThat(train(game, 2, folder.resolve("unbroken"))
                        .json()
                        .get("exact")
                        .asBoolean())
                .isFalse();
        train(game, 1, folder.resolve("run"));
        assertThat(Cli.refusal("resume", folder.resolve("run"))).contains("--python");
        Cli.ok("resume", folder.resolve("run"), "--iterations=2", "--threads=1", "--python", Python.PATH);
        RunFiles.assertSameResult(folder.resolve("run"), folder.resolve("unbroken"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "chess(chess960=true)",
                "negotiation",
                "zerosum(game=negotiation())",
                "bridge_uncontested_bidding"
            })
    void chanceDependsOnTheSeedAndTheEpisodeAlone(String name) {
        try (PythonGame game = new PythonGame(new PythonInterpreter(Python.PATH, 60), "openspiel:" + name)) {
            float[] deal = firstObservation(game, 0, 3, 7);
            assertThat(firstObservation(game, 3, 0, 7)).isEqualTo(deal);
            assertThat(firstObservation(game, 0, 2, 7)).isNotEqualTo(deal);
            assertThat(firstObservation(game, 0, 3, 8)).isNotEqualTo(deal);
        }
    }

    /** The values are those of OpenSpiel's nash_conv for uniform policies. */
    @ParameterizedTest
    @CsvSource({
        "kuhn_poker(players=3), 2.0625",
        "'goofspiel(players=3,num_cards=3,imp_info=True,points_order=descending)', 0.9166666666666667"
    })
    void aGameOfThreePlayersIsCompiledAndMeasuredExactly(String game, double nashConv) throws IOException {
        Cli.ok(
                "train",
                "--game=openspiel:" + game,
                "--python",
                Python.PATH,
                "--set=oracle.kind=exact",
                "--set=population.start=uniform",
                "--iterations=1",
                "--out",
                folder);
        assertThat(Double.parseDouble(RunFiles.metrics(folder).get(0).get("nash_conv")))
                .isCloseTo(nashConv, within(1e-6));
    }

    @Test
    void aDeclaredTensorThatIsMissingGivesWayToTheOther() {
        try (PythonGame game =
                new PythonGame(new PythonInterpreter(Python.PATH, 60), "openspiel:python_dynamic_routing")) {
            assertThat(game.players()).isEqualTo(5);
            assertThat(firstObservation(game, 0, 0, 0)).hasSize(66);
            assertThat(game.quickCheck()).noneMatch(line -> line.contains("different episodes"));
        }
    }

    private static float[] firstObservation(PythonGame game, int first, int episode, long seed) {
        try (Episodes live = game.begin(first, episode + 1, seed)) {
            return live.observation(episode, live.isActing(episode, 0) ? 0 : 1);
        }
    }

    @ParameterizedTest
    @CsvSource({"catch, has one player", "chat_game, num_distinct_actions", "no_such_game, Unknown game"})
    void whatCannotBePlayedIsRefused(String game, String cause) {
        assertThat(Cli.refusal("train", "--game=openspiel:" + game, "--python", Python.PATH))
                .contains(cause);
    }
}
