package dev.gamescape.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gamescape.env.loading.CodePermissions;
import dev.gamescape.env.loading.GameLoader;
import dev.gamescape.run.settings.Assignment;
import dev.gamescape.run.settings.NetworkSchema;
import dev.gamescape.run.settings.OracleSchema;
import dev.gamescape.run.settings.Resolver;
import dev.gamescape.run.settings.Settings;
import dev.gamescape.run.store.StoredRun;
import dev.gamescape.testing.Cli;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class BudgetTest {
    @TempDir
    Path folder;

    private static double steps(JsonNode row) {
        return row.get("training_steps").asDouble() + row.get("payoff_steps").asDouble();
    }

    private JsonNode train(String name, Object... more) {
        return Cli.ok(
                        "train",
                        "--game=rrps(throws=20)",
                        "--device=cpu",
                        "--set=network.hidden=[4]",
                        "--set=oracle.episodes=8",
                        "--out",
                        folder.resolve(name),
                        "--json",
                        Cli.words(more))
                .json();
    }

    @Test
    void aRunEndsJustWithinItsStepsAndALargerBudgetExtendsIt() {
        JsonNode first = train("run", "--steps=1e5");
        JsonNode second = Cli.ok("resume", folder.resolve("run"), "--steps=200_000", "--json")
                .json();

        assertThat(steps(first)).isBetween(0.9e5, 1e5);
        assertThat(steps(second)).isBetween(1.8e5, 2e5);
        assertThat(second.get("iteration").asInt())
                .isGreaterThan(first.get("iteration").asInt());
        assertThat(StoredRun.open(folder.resolve("run")).settings().get(OracleSchema.ENTROPY_DECAY_ITERATIONS))
                .isEqualTo(second.get("iteration").asInt());
    }

    @Test
    void aBudgetOfAFewDefaultBatchesIsStillSpreadOverItsIterations() {
        JsonNode last = Cli.ok(
                        "train",
                        "--game=phantom-ttt",
                        "--device=cpu",
                        "--steps=5e4",
                        "--set=evaluation.final=false",
                        "--out",
                        folder.resolve("run"),
                        "--json")
                .json();

        assertThat(last.get("iteration").asInt()).isGreaterThan(5);
        assertThat(steps(last)).isBetween(4.5e4, 5.5e4);
    }

    /** The rows are those of docs/large-games.md. An episode of this game has 32 decisions. */
    @ParameterizedTest
    @CsvSource({
        "cpu, 10m, 8192, 64, 2",
        "cpu, 1h, 16384, 64, 1",
        "cpu, 4h, 32768, 64, 1",
        "cpu, 8h, 32768, 128, 1",
        "cuda, 10m, 131072, 64, 2",
        "cuda, 8h, 131072, 128, 1"
    })
    void theBatchAndTheNetworkFollowTheBudgetAndTheDevice(
            String device, String time, int batch, int width, int epochs) {
        Settings settings = resolved("game=rrps(throws=16)", "device=" + device, "time=" + time);

        assertThat(32 * settings.get(OracleSchema.EPISODES)).isEqualTo(batch);
        assertThat(settings.get(NetworkSchema.HIDDEN)).containsExactly(width, width);
        assertThat(settings.get(OracleSchema.EPOCHS)).isEqualTo(epochs);
    }

    @Test
    void aBatchHasTheSameStepsWithOnePopulationAsWithTwo() {
        assertThat(resolved("game=rrps(throws=16)", "device=cpu", "population.shared=false")
                        .get(OracleSchema.EPISODES))
                .isEqualTo(8192 / 32 / 2);
    }

    private static Settings resolved(String... flags) {
        return Resolver.resolve(
                List.of(), Stream.of(flags).map(Assignment::parse).toList(), new GameLoader(CodePermissions.NONE));
    }

    @ParameterizedTest
    @CsvSource({"90s, 90", "10m, 600", "1.5h, 5400", "2d, 172800", "45, 45"})
    void aDurationHasAUnit(String text, double seconds) {
        assertThat(Assignment.parse("time=" + text).value()).isEqualTo(seconds);
    }

    @ParameterizedTest
    @CsvSource({
        "--time=soon, 'a duration such as 90s'",
        "--time=-3m, 'a duration such as 90s'",
        "--steps=1.5, 'a whole number'"
    })
    void aBadBudgetIsRefused(String flag, String message) {
        assertThat(Cli.refusal("train", "--game=kuhn", flag, "--out", folder.resolve("run")))
                .contains(message);
    }
}
