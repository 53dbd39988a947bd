package dev.gamescape.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gamescape.game.Policy;
import dev.gamescape.nn.model.Architecture;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.nn.model.Safetensors;
import dev.gamescape.psro.Entrant;
import dev.gamescape.psro.Iteration;
import dev.gamescape.psro.Role;
import dev.gamescape.run.store.StoredRun;
import dev.gamescape.testing.Cli;
import dev.gamescape.testing.Networks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** --opponent, --imitate and --monitor, with scripts for rock-paper-scissors. */
@Tag("slow")
class FixedOpponentsTest {
    private static final String ROCK = "java:" + Rock.class.getName();
    private static final String FRAGILE = "java:" + Fragile.class.getName();
    private static final List<String> TRAIN = List.of(
            "train",
            "--game=rrps(throws=20)",
            "--device=cpu",
            "--set=network.hidden=[8]",
            "--set=oracle.updates=15",
            "--set=oracle.episodes=16",
            "--set=oracle.learningRate=0.02",
            "--set=meta.episodes=20",
            "--json");

    @TempDir
    Path folder;

    /** Always rock. */
    public static class Rock implements Policy {
        @Override
        public Actor begin(int player, int episodes) {
            return decisions -> IntStream.range(0, decisions.count()).forEach(row -> decisions.choose(row, 0));
        }
    }

    /** Rock, until it is told to fail. */
    public static final class Fragile extends Rock {
        private static volatile boolean fails;

        @Override
        public Actor begin(int player, int episodes) {
            return fails ? decisions -> decisions.choose(0, 7) : super.begin(player, episodes);
        }
    }

    private JsonNode train(String name, Object... more) {
        return Cli.ok(TRAIN, "--out", folder.resolve(name), Cli.words(more)).json();
    }

    @Test
    void anOpponentIsBeatenAndNeverJoinsTheMixture() {
        JsonNode last = train(
                "run",
                "--iterations=2",
                "--opponent",
                ROCK,
                "--monitor",
                ROCK,
                "--monitor=random",
                "--set=meta.solver=newest");

        assertThat(last.get("monitor_0").asDouble())
                .as("of 20 throws against rock")
                .isGreaterThan(12);
        assertThat(last.get("monitor_1").asDouble()).isCloseTo(0, within(2.0));
        List<Iteration<Integer>> outline = StoredRun.open(folder.resolve("run")).outline();
        assertThat(outline.get(0).growth().members())
                .extracting(Entrant::role, Entrant::name)
                .containsExactly(tuple(Role.INITIAL, null), tuple(Role.OPPONENT, ROCK));
        assertThat(outline).allMatch(iteration -> iteration.mixture().strategy(0)[1] == 0);
    }

    @Test
    void aMonitorChangesNothingThatIsLearned() throws IOException {
        train("with", "--iterations=1", "--monitor", ROCK);
        train("without", "--iterations=1");

        assertThat(folder.resolve("with/policies/player0-0001.safetensors"))
                .hasSameBinaryContentAs(folder.resolve("without/policies/player0-0001.safetensors"));
        assertThat(Files.readAllLines(folder.resolve("with/metrics.csv")).get(0))
                .endsWith(",monitor_0");
    }

    @Test
    void aCloneOfRockPlaysRock() {
        train("clone", "--iterations=0", "--imitate", ROCK);
        NeuralPolicy clone = StoredRun.open(folder.resolve("clone"))
                .iterations((file, player) -> Safetensors.decode(file, new Architecture(6, List.of(8), 3)))
                .get(0)
                .growth()
                .members()
                .get(0)
                .policy();

        assertThat(Networks.distribution(clone, new float[] {1, 0, 0, 0, 1, 0}, new boolean[] {true, true, true})[0])
                .isGreaterThan(0.95);
    }

    @Test
    void aRunResumesBitForBitAfterItsOpponentFailed() {
        train("whole", "--iterations=2", "--opponent", FRAGILE);
        train("broken", "--iterations=1", "--opponent", FRAGILE);
        Fragile.fails = true;
        Cli failed = Cli.run("resume", folder.resolve("broken"), "--iterations=2");
        Fragile.fails = false;
        Cli.ok("resume", folder.resolve("broken"));

        assertThat(failed.exit()).isEqualTo(1);
        assertThat(failed.err()).contains(FRAGILE, "illegal action 7").doesNotContain("\tat ");
        assertThat(folder.resolve("broken/policies/player0-0003.safetensors"))
                .hasSameBinaryContentAs(folder.resolve("whole/policies/player0-0003.safetensors"));
    }

    @Test
    void aRunFindsItsOpponentAfterAMoveAndSaysWhenItIsMissingOrChanged() throws IOException {
        train("here/rival", "--iterations=1");
        train("here/run", "--iterations=1", "--opponent", folder.resolve("here/rival"));
        Path there = Files.move(folder.resolve("here"), folder.resolve("there"));
        Cli.ok("resume", there.resolve("run"));

        Path rival = Files.move(there.resolve("rival"), folder.resolve("rival"));
        assertThat(Cli.refusal("resume", there.resolve("run")))
                .contains(there.resolve("rival") + " is missing", "--opponent");
        Cli.ok("resume", there.resolve("run"), "--opponent", rival);

        Cli.ok("resume", rival, "--iterations=3");
        assertThat(Cli.refusal("resume", there.resolve("run"))).contains("has changed", "--opponent");
        assertThat(Cli.ok("resume", there.resolve("run"), "--opponent", rival).err())
                .contains("has changed");
    }

    @Test
    void aRunFromAnotherTakesItsNetworksAndLeavesItsOpponents() {
        JsonNode first = train("first", "--iterations=1", "--opponent", ROCK, "--opponent=random");
        Cli.ok(
                "train",
                "--from",
                folder.resolve("first"),
                "--out",
                folder.resolve("second"),
                "--iterations=1",
                "--opponent",
                FRAGILE,
                "--set=oracle.updates=2",
                "--set=oracle.episodes=8");

        List<Entrant<Integer>> members = StoredRun.open(folder.resolve("second"))
                .outline()
                .get(0)
                .growth()
                .members();
        assertThat(members).hasSize(first.get("population_0").asInt() - 1);
        assertThat(members.stream().filter(member -> member.role() == Role.OPPONENT))
                .extracting(Entrant::name)
                .containsExactly(FRAGILE);
    }

    @ParameterizedTest
    @CsvSource({
        "kuhn, diverse-psro",
        "kuhn, self-play",
        "kuhn, pipeline-psro",
        "kuhn, rectified-psro",
        "kuhn, mmd",
        "kuhn(players=3), psro",
        "kuhn(players=3), fictitious-play",
        "phantom-ttt, diverse-psro"
    })
    void everyMethodTakesAnOpponent(String game, String method) {
        Path run = folder.resolve("run");
        Cli.ok(
                "train",
                "--game",
                game,
                "--method",
                method,
                Cli.TINY,
                "--iterations=2",
                "--opponent=random",
                "--out",
                run,
                "--set=evaluation.interval=-1");

        assertThat(StoredRun.open(run).outline())
                .allMatch(iteration -> iteration.mixture().strategy(0)[1] == 0);
    }

    @Test
    void anOracleWithoutEpisodesRefusesThem() {
        assertThat(Cli.refusal("train", "--game=rps-x", "--opponent=random", "--out", folder.resolve("run")))
                .contains("--opponent", "oracle.kind=ppo");
    }
}
