package dev.gamescape.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gamescape.testing.Cli;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class AgainstTest {
    @TempDir
    Path folder;

    private Path train(String name, Object... flags) {
        Cli.ok("train", Cli.TINY, Cli.words(flags), "--out", folder.resolve(name));
        return folder.resolve(name);
    }

    private static JsonNode against(Path run, Object opponent) {
        return Cli.ok("evaluate", run, "--against", opponent, "--json").json();
    }

    @Test
    void uniformKuhnWinsAnEighthInTheFirstSeatAndLosesItInTheSecond() {
        JsonNode result = against(
                train(
                        "run",
                        "--game=kuhn",
                        "--iterations=0",
                        "--set=oracle.kind=exact",
                        "--set=population.start=uniform"),
                "random");
        assertThat(result.get("exact").asBoolean()).isTrue();
        assertThat(result.at("/seats/0").asDouble()).isCloseTo(0.125, within(1e-12));
        assertThat(result.get("value").asDouble()).isCloseTo(0, within(1e-12));
    }

    @Test
    void runsOfDifferentOraclesMeetButRunsOfDifferentGamesDoNot() {
        Path paper = train("paper", "--game=rps-x", "--iterations=0", "--set=population.start=paper");
        Path neuralRock = train("rock", "--game=rps-x", "--iterations=0", "--set=oracle.kind=ppo");
        assertThat(against(paper, neuralRock).get("value").asDouble()).isCloseTo(1, within(1e-3));
        assertThat(against(neuralRock, paper).get("value").asDouble()).isCloseTo(-1, within(1e-3));
        assertThat(Cli.refusal("evaluate", paper, "--against", train("kuhn", "--game=kuhn", "--iterations=0")))
                .contains("different games");
    }

    @Test
    void aGameTooLargeForATreeIsPlayedAndShowsAClearWin() {
        Path run = train(
                "run",
                "--game=goofspiel(cards=7)",
                "--iterations=1",
                "--set=oracle.updates=40",
                "--set=oracle.episodes=256");
        JsonNode result = against(run, "random");
        assertThat(result.get("exact").asBoolean()).isFalse();
        assertThat(result.get("ci95").asDouble()).isBetween(1e-4, 0.02);
        assertThat(result.get("value").asDouble()).isGreaterThan(0.3);
    }

    @Test
    void theEstimateComesNearTheExactFigureFromBelow(@TempDir Path run) {
        Cli.ok("train", "--game=kuhn", "--device=cpu", "--iterations=2", "--out", run);
        double exact = Cli.ok("evaluate", run, "--json").json().get("nash_conv").asDouble();
        JsonNode estimate = Cli.ok("evaluate", run, "--estimate", "--json").json();

        assertThat(estimate.get("exact").asBoolean()).isFalse();
        assertThat(estimate.get("nash_conv").asDouble())
                .isBetween(
                        0.8 * exact, exact + 3 * estimate.get("standard_error").asDouble());
    }

    @Test
    void theEstimateFindsMostOfWhatIsLeftNearAnEquilibrium() {
        String run = "src/test/resources/runs/format-1-leduc";
        double exact = Cli.ok("evaluate", run, "--json").json().get("nash_conv").asDouble();
        JsonNode estimate = Cli.ok("evaluate", run, "--estimate", "--json").json();

        assertThat(estimate.get("nash_conv").asDouble()).isGreaterThan(0.55 * exact);
    }
}
