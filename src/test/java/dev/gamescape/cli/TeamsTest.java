package dev.gamescape.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gamescape.nn.model.Architecture;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.nn.model.Safetensors;
import dev.gamescape.testing.Cli;
import dev.gamescape.testing.Networks;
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

/** Team mates who share a network. */
@Tag("slow")
class TeamsTest {
    private static final List<String> KUHN =
            Cli.words("train", "--game=kuhn(players=3)", Cli.TINY, "--set=oracle.selfPlay=0.5");

    @TempDir
    Path folder;

    private static byte[] policy(Path run, int player, int member) throws IOException {
        return Files.readAllBytes(run.resolve("policies/player" + player + "-000" + member + ".safetensors"));
    }

    private static List<String> coins(String parameters) throws InterruptedException {
        Python.require("pettingzoo");
        return Cli.words("--game=pettingzoo:zoo_coins(" + parameters + ")", "--python=" + Python.PATH);
    }

    @Test
    void aDeclaredTeamsNetworkLearnsWhatOnlyEachOfItsSeatsSees() throws Exception {
        Path run = folder.resolve("run");
        Cli trained = Cli.ok(
                "train",
                coins("declares=teams"),
                Cli.TINY,
                "--iterations=1",
                "--set=oracle.updates=15",
                "--set=oracle.learningRate=0.05",
                "--out",
                run);

        assertThat(trained.err()).contains("one network: players 0+1");
        assertThat(policy(run, 1, 1)).isEqualTo(policy(run, 0, 1)).isNotEqualTo(policy(run, 2, 1));
        NeuralPolicy shared = Safetensors.decode(policy(run, 0, 1), new Architecture(6, List.of(8), 2));
        // The first seat sees 0 and 1, and the second 2 and 3. The coin is that number's parity.
        for (int seen = 0; seen < 4; seen++) {
            float[] observation = new float[6];
            observation[seen] = 1;
            assertThat(Networks.distribution(shared, observation, new boolean[] {true, true})[seen % 2])
                    .isGreaterThan(0.8);
        }
    }

    @Test
    void aTeamResumesToTheSameBitsAndIsEvaluatedAndExported() throws IOException {
        Path parts = folder.resolve("parts");
        List<String> train = Cli.words(KUHN, "--set=population.teams=[2+0]", "--set=oracle.overlap=always");
        Cli.ok(train, "--iterations=2", "--threads=1", "--out", folder.resolve("whole"));
        // A checkpoint after every batch, from which the next goes on.
        Cli.ok(train, "--iterations=1", "--set=checkpoint.seconds=1e-9", "--out", parts);
        Cli.ok("resume", parts, "--iterations=2");

        RunFiles.assertSameResult(parts, folder.resolve("whole"));
        assertThat(policy(parts, 2, 2)).isEqualTo(policy(parts, 0, 2)).isNotEqualTo(policy(parts, 1, 2));
        assertThat(Cli.ok("evaluate", parts, "--json").json().get("exact").asBoolean())
                .isTrue();
        Cli.ok("export", parts, "--format=onnx", "--to", folder.resolve("onnx"));
        assertThat(folder.resolve("onnx/mixture.json")).content().contains("player2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            declares=teams | seed=0                       | ["0+1"]
            declares=teams | population.teams=[]          | []
            declares=teams | method=fictitious-play       | []
            agents=3       | population.teams=red_*       | ["0+1"]
            agents=3       | population.teams=blue_0+1, 0 | ["1+2"]
            """)
    void teamsAreStoredByNumber(String parameters, String setting, String stored) throws Exception {
        assertThat(Cli.ok("settings", coins(parameters), "--set", setting, "--json")
                        .json()
                        .findValue("population.teams"))
                .hasToString(stored);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            declares=teams,bonus=1 | seed=0               | metadata["teams"]: the team 0+1 cannot share a network: in
            declares=stranger      | seed=0               | "green", and the players are 0 to 2, or red_0, red_1, blue_0
            wide=True              | population.teams=0+2 | --set: the team 0+2 cannot share a network: player 0 acts in
            """)
    void aFalseTeamIsRefused(String parameters, String setting, String message) throws Exception {
        assertThat(Cli.refusal("train", coins(parameters), "--set", setting, "--out", folder.resolve("run")))
                .contains(message);
        assertThat(folder.resolve("run")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0+3     | 0.5 | a team names "3", and the players are 0 to 2
            0+1,1+2 | 0.5 | player 1 twice
            0,1     | 0.5 | join team mates with +
            0+1     | 0   | oracle.selfPlay above 0
            """)
    void aMistakeInTheSettingIsExplained(String teams, double selfPlay, String message) {
        assertThat(Cli.refusal(
                        KUHN,
                        "--set=population.teams=" + teams,
                        "--set=oracle.selfPlay=" + selfPlay,
                        "--out",
                        folder.resolve("run")))
                .contains(message);
    }
}
