package dev.gamescape.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gamescape.api.Population;
import dev.gamescape.base.Json;
import dev.gamescape.game.State;
import dev.gamescape.testing.Cli;
import dev.gamescape.testing.Python;
import dev.gamescape.testing.RunFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every command on a game of three. */
@Tag("slow")
class ManyPlayersTest {
    private static final String KUHN = "--game=kuhn(players=3)";

    @TempDir
    Path folder;

    private Path train(String name, Object... flags) {
        Path run = folder.resolve(name);
        Cli.ok("train", KUHN, Cli.TINY, "--out", run, Cli.words(flags));
        return run;
    }

    @Test
    void openSpielAgreesWithTheNashConvOfTheExport() throws Exception {
        Python.require("pyspiel");
        Path run = train("run", "--iterations=4", "--set=meta.maxMembers=3");
        Cli.ok("export", run, "--format=tabular", "--to", folder.resolve("policy.json"));

        assertThat(Cli.ok("evaluate", run, "--json").json().get("nash_conv").asDouble())
                .isCloseTo(
                        Python.run("judge_export.py", folder.resolve("policy.json"))
                                .asDouble(),
                        within(1e-5));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--set=simulator=tree",
                "--set=simulator=batched",
                "--set=oracle.selfPlay=0.5",
                "--set=oracle.kind=exact"
            })
    void trainingMoreThanHalvesNashConv(String flag) {
        Path run = folder.resolve("run");
        JsonNode last = Cli.ok(
                        "train",
                        KUHN,
                        flag,
                        "--device=cpu",
                        "--iterations=8",
                        "--set=oracle.updates=10",
                        "--set=oracle.episodes=256",
                        "--out",
                        run,
                        "--json")
                .json();

        assertThat(last.get("nash_conv").asDouble()).isLessThan(2.0625 / 2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"diverse-psro", "diverse-alpha-psro", "fictitious-play", "mmd"})
    void aBoundedTableResumesToTheSameResult(String method) throws IOException {
        List<String> flags = List.of("--method=" + method, "--set=meta.maxMembers=3");
        Path cut = train("cut", flags, "--iterations=3");
        Cli.ok("resume", cut, "--iterations=5");

        RunFiles.assertSameResult(cut, train("whole", flags, "--iterations=5"));
    }

    @ParameterizedTest
    @CsvSource({"psro, 0, 125", "psro, 3, 65", "self-play, , 5", "fictitious-play, , 5"})
    void onlyTheEntriesThatTheSolverSeesArePlayed(String method, Integer members, int entries) throws IOException {
        Path run = train(
                "run",
                "--method=" + method,
                "--iterations=4",
                "--set=meta.maxEpisodeRatio=0",
                members == null ? List.of() : "--set=meta.maxMembers=" + members);

        assertThat(RunFiles.metrics(run).get(4))
                .containsEntry("payoff_episodes", Integer.toString(50 * entries))
                .containsEntry("population_1", "5");
    }

    @Test
    void fictitiousPlayWeighsTheMembersThatLeftTheTable() {
        assertThat(Population.load(train("run", "--method=fictitious-play", "--iterations=3"))
                        .weights(2))
                .containsExactly(0.25, 0.25, 0.25, 0.25);
    }

    @Test
    void aRunGoesOnFromABoundedTable() throws IOException {
        Path source = train("source", "--iterations=4", "--set=meta.maxMembers=3");
        Path run = train("run", "--from", source, "--iterations=1", "--set=meta.maxMembers=2");

        assertThat(RunFiles.metrics(run).get(0).get("nash_conv"))
                .isEqualTo(RunFiles.metrics(source).get(4).get("nash_conv"));
        assertThat(Population.load(run).weights(2)).hasSize(6);
    }

    @Test
    void theEstimateComesNearTheExactNashConvFromBelow() {
        Path run = train("run", "--iterations=2", "--set=meta.maxMembers=2", "--set=oracle.updates=20");
        double exact = Cli.ok("evaluate", run, "--json").json().get("nash_conv").asDouble();
        JsonNode estimate = Cli.ok("evaluate", run, "--estimate", "--json").json();

        assertThat(estimate.get("gains")).hasSize(3);
        assertThat(estimate.get("nash_conv").asDouble())
                .isBetween(
                        0.5 * exact, exact + 3 * estimate.get("standard_error").asDouble());
    }

    @Test
    void aMatchAgainstRandomPlayGivesEachSeatAndItsBaseline() {
        JsonNode matchup = Cli.ok("evaluate", train("run", "--iterations=4"), "--against=random", "--json")
                .json();

        // OpenSpiel's values of uniform play.
        double[] uniform = {0.234375, -0.046875, -0.1875};
        for (int seat = 0; seat < 3; seat++) {
            assertThat(matchup.get("baseline").get(seat).asDouble()).isCloseTo(uniform[seat], within(1e-12));
            assertThat(matchup.get("seats").get(seat).asDouble()).isGreaterThan(uniform[seat]);
        }
    }

    @Test
    void exportsReportsAndDistilledRunsHaveEveryPlayer() throws IOException {
        Path run = train("run", "--iterations=2");
        Cli.ok("export", run, "--format=onnx", "--to", folder.resolve("onnx"));
        Cli.ok("report", run);
        Cli.ok("distill", run, "--batches=3", "--out", folder.resolve("one"));

        assertThat(Json.read(Files.readAllBytes(folder.resolve("onnx/mixture.json")), JsonNode.class)
                        .get("players"))
                .hasSize(3);
        assertThat(run.resolve("report.html")).content().contains("\"player\":2");
        assertThat(Population.load(folder.resolve("one")).weights(2)).containsExactly(1);
    }

    @Test
    void anAgentActsOnItsOwnTurnOnly() {
        Population population = Population.load(train("run", "--iterations=0"));
        State state = population.game().newState();
        Stream.of(0, 1, 2, 0, 0).forEach(state::apply);

        assertThat(population.agent(2, 0).probabilities(state)).containsExactly(new double[] {0.5, 0.5}, within(0.05));
        assertThatThrownBy(() -> population.agent(1, 0).act(state)).hasMessageContaining("player 1 is not to act");
    }

    @ParameterizedTest
    @CsvSource({
        "--method=rectified-psro, beats or ties",
        "--method=pipeline-psro, pipeline-psro is for two players",
        "--method=double-oracle, exact Nash equilibrium",
        "--set=meta.solver=nash, nash solver is for two players",
        "--set=population.shared=true, population.shared is for two players",
        "--set=secondPlayer.method=psro, secondPlayer.method is for two players",
        "--set=meta.maxMembers=0 --iterations=70, 62 the payoff table of 3 players would have 63^3 entries",
        "--set=meta.maxMembers=50 --iterations=500, more than the limit of",
        "--method=diverse-fictitious-play --set=meta.maxMembers=4, needs them all in the table"
    })
    void whatCannotBeDoneIsRefusedBeforeItStarts(String flags, String reason) {
        assertThat(Cli.refusal("train", KUHN, List.of(flags.split(" ")), "--out", folder.resolve("run")))
                .contains(reason);
        assertThat(folder.resolve("run")).doesNotExist();
    }

    @Test
    void thePokerGamesPassTheConformanceSuite() {
        assertThat(Cli.ok("check-game", KUHN).out()).contains("passes all");
        assertThat(Cli.ok("check-game", "--game=leduc(players=4)").out()).contains("passes all");
    }

    @Test
    void aGameWithNoTreeFollowsItsNewestPolicies() {
        Path run = folder.resolve("run");
        Cli.ok("train", "--game=leduc(players=4)", Cli.TINY, "--iterations=3", "--out", run);

        assertThat(Population.load(run).weights(3)).containsExactly(0, 0, 0, 1);
    }

    @Test
    void resumingPastTheLimitIsRefused() {
        assertThat(Cli.refusal("resume", train("run", "--iterations=0", "--set=meta.maxMembers=0"), "--iterations=100"))
                .contains("at most 61 iterations");
    }
}
