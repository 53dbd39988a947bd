package dev.gamescape.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gamescape.run.policy.JavaBots;
import dev.gamescape.run.store.StoredEvaluation;
import dev.gamescape.run.store.StoredRun;
import dev.gamescape.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Estimates of NashConv, at the end of a run and by {@code evaluate}. */
@Tag("slow")
class ClosingMeasurementTest {
    private static final List<String> TRAIN =
            List.of("train", "--game=rrps(throws=20)", "--device=cpu", "--set=network.hidden=[4]", "--json");

    @TempDir
    Path run;

    private StoredEvaluation stored() {
        return StoredEvaluation.of(StoredRun.open(run)).orElseThrow();
    }

    @Test
    void aRunEndsWithAMeasurementThatResumeMakesUpForAndALongerOneReplaces() throws IOException {
        JsonNode trained =
                Cli.ok(TRAIN, "--steps=4e4", "--iterations=2", "--out", run).json();
        StoredEvaluation closing = stored();

        assertThat(trained.get("exact").asBoolean()).isFalse();
        assertThat(trained.get("nash_conv").asDouble()).isEqualTo(closing.nashConv());
        assertThat(trained.get("nash_conv_at_least").asDouble()).isEqualTo(closing.atLeast());

        Files.writeString(run.resolve("evaluation.json"), "{");
        Cli.ok("resume", run, "--threads=1");
        assertThat(stored())
                .usingRecursiveComparison()
                .ignoringFields("seconds")
                .isEqualTo(closing);

        Cli.ok("evaluate", run, "--steps=2600");
        assertThat(stored().steps()).isEqualTo(closing.steps());
        Cli.ok("evaluate", run, "--steps=2e4");
        assertThat(stored().steps()).isBetween(18_000L, 22_000L);

        Cli.ok("resume", run, "--steps=4.5e4", "--iterations=3");
        assertThat(stored().steps()).as("that of the new mixture").isLessThan(10_000);
    }

    @Test
    void withoutItsShareTrainingGetsTheWholeBudget() {
        JsonNode trained = Cli.ok(TRAIN, "--steps=2e4", "--set=evaluation.share=0", "--out", run)
                .json();

        assertThat(trained.get("nash_conv").isNull()).isTrue();
        assertThat(trained.get("training_steps").asInt()
                        + trained.get("payoff_steps").asInt())
                .isBetween(18_000, 22_000);
    }

    /** Paper wins all 20 throws from rock, in each seat. */
    @Test
    void exploitersFindAPlainWeaknessWithinTheirSteps() {
        JsonNode found = Cli.ok(
                        "evaluate",
                        "--game=rrps(throws=20)",
                        "--policy",
                        JavaBots.named("Zero"),
                        "--steps=4e4",
                        "--json")
                .json();

        assertThat(found.get("nash_conv_at_least").asDouble()).isBetween(35.0, 40.0);
        assertThat(found.get("steps").asInt()).isBetween(36_000, 44_000);
    }

    /** Uniform play is the equilibrium, and an episode has 40 steps. */
    @Test
    void whereNothingStandsOutTheMeasurementHasFailed() {
        List<String> evaluate = List.of("evaluate", "--game=rrps(throws=20)", "--policy=random");

        assertThat(Cli.refusal(evaluate, "--steps=500")).contains("too small", "--steps 2560");
        assertThat(Cli.ok(evaluate, "--steps=2560").out())
                .contains("the measurement failed")
                .doesNotContain("at least");
        assertThat(Cli.refusal(evaluate, "--time=1m", "--against=random")).contains("--episodes");
    }
}
