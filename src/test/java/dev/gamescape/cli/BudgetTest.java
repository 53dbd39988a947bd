package dev.gamescape.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gamescape.psro.Growth;
import dev.gamescape.psro.Iteration;
import dev.gamescape.run.policy.JavaBots;
import dev.gamescape.run.settings.Assignment;
import dev.gamescape.run.settings.OracleSchema;
import dev.gamescape.run.store.StoredRun;
import dev.gamescape.testing.Cli;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class BudgetTest {
    @TempDir
    Path folder;

    private static double steps(JsonNode row) {
        return row.get("training_steps").asDouble()
                + row.get("payoff_steps").asDouble()
                + row.path("evaluation_steps").asDouble();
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

        assertThat(steps(first)).isBetween(0.9e5, 1.02e5);
        assertThat(steps(second)).isBetween(1.8e5, 2.04e5);
        assertThat(second.get("iteration").asInt())
                .isGreaterThan(first.get("iteration").asInt());
        assertThat(StoredRun.open(folder.resolve("run")).settings().get(OracleSchema.ENTROPY_DECAY_ITERATIONS))
                .isEqualTo(second.get("iteration").asInt());
    }

    @Test
    void tooFewStepsAreRefusedWithTheLeastThatWouldDoAndThoseAreThenKeptTo() {
        // Eight episodes for a batch and two for each of three entries, of 40 steps each. A league needs more.
        List<String> plain = List.of("--set=league.exploiterShare=0", "--set=meta.maxEpisodeRatio=0.01");
        String refusal = Cli.refusal(
                "train",
                "--game=rrps(throws=20)",
                "--set=oracle.episodes=8",
                plain,
                "--steps=300",
                "--out",
                folder.resolve("none"));

        assertThat(refusal).contains("too few", "--steps 560");
        assertThat(folder.resolve("none")).doesNotExist();
        for (int budget : new int[] {560, 1500}) {
            JsonNode last = train("run" + budget, plain, "--steps=" + budget);
            assertThat(last.get("iteration").asInt()).isPositive();
            assertThat(steps(last)).isLessThanOrEqualTo(1.1 * budget);
        }
    }

    @Test
    void aBudgetOfAFewDefaultBatchesIsStillSpreadOverItsIterations() {
        JsonNode last = Cli.ok(
                        "train",
                        "--game=phantom-ttt",
                        "--device=cpu",
                        "--steps=5e4",
                        "--set=evaluation.interval=-1",
                        "--out",
                        folder.resolve("run"),
                        "--json")
                .json();

        assertThat(last.get("iteration").asInt()).isGreaterThan(5);
        assertThat(steps(last)).isBetween(4.5e4, 5.5e4);
    }

    @Test
    void imitationStaysWithinTheBudgetAndShowsItsProgress() {
        Path run = folder.resolve("run");
        Cli trained = Cli.ok(
                "train",
                "--game=rrps(throws=20)",
                "--device=cpu",
                "--set=network.hidden=[16]",
                "--steps=3e4",
                "--imitate",
                JavaBots.named("Zero"),
                "--monitor",
                JavaBots.named("Two"),
                "--out",
                run,
                "--json");

        assertThat(steps(trained.json())).isBetween(2.7e4, 3.3e4);
        assertThat(trained.err()).contains("imitating");
        assertThat(StoredRun.open(run).metrics().get(0).monitors().get(0))
                .as("rock wins all 20 throws from scissors")
                .isGreaterThan(17);
    }

    @Test
    void theEntriesOfTheFinalMixtureHave64Episodes() {
        train("run", "--steps=2e5", "--iterations=4", "--recipe=long-hidden");
        List<Iteration<Integer>> outline = StoredRun.open(folder.resolve("run")).outline();
        double[] weights = outline.get(4).mixture().strategy(0);
        Map<Boolean, List<Integer>> counts =
                Growth.joined(outline.stream().map(Iteration::growth).toList()).entries().stream()
                        .collect(Collectors.partitioningBy(
                                entry -> Math.min(weights[entry.members()[0]], weights[entry.members()[1]]) >= 0.05,
                                Collectors.mapping(entry -> entry.estimate().count(), Collectors.toList())));

        assertThat(counts.get(true)).isNotEmpty().allMatch(count -> count >= 64);
        assertThat(counts.get(false)).anyMatch(count -> count < 16);
    }

    /** The budget pays for 64 episodes in only a few of the 15 entries. */
    @ParameterizedTest
    @ValueSource(strings = {"uniform", "java:dev.gamescape.cli.OwnMethodTest$Even"})
    void aSolverThatIsNotOursOrReadsNoPayoffsKeepsItsWeights(String solver) {
        train("run", "--steps=1e5", "--iterations=4", "--set=league.exploiterShare=0", "--solver=" + solver);

        assertThat(StoredRun.open(folder.resolve("run"))
                        .outline()
                        .get(4)
                        .mixture()
                        .strategy(0))
                .containsExactly(new double[] {0.2, 0.2, 0.2, 0.2, 0.2}, within(1e-9));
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
