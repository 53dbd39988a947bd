package dev.gamescape.psro.diversity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gamescape.testing.Cli;
import dev.gamescape.testing.RunFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AdaptiveWeightTest {
    @TempDir
    Path folder;

    private List<Double> column(String name, String column, Object... flags) throws IOException {
        Path run = folder.resolve(name);
        Cli.ok("train", "--out", run, Cli.words(flags));
        return RunFiles.metrics(run).stream()
                .skip(1)
                .map(row -> Double.valueOf(row.get(column)))
                .toList();
    }

    @Test
    void theWeightRisesOnceResponsesWinNothingInAnyUnits() throws IOException {
        Path table = Files.writeString(folder.resolve("rps.csv"), "0,-1,1\n1,0,-1\n-1,1,0\n");
        Path chips = Files.writeString(folder.resolve("chips.csv"), "0,-64,64\n64,0,-64\n-64,64,0\n");
        List<Double> weights =
                column("units", "diversity_weight", "--game", table, "--iterations=10", "--set=diversity.rule=rising");

        assertThat(weights.subList(0, 3))
                .allSatisfy(weight -> assertThat(weight).isCloseTo(0.1, within(0.001)));
        assertThat(weights.get(9)).isCloseTo(0.5, within(0.001));
        assertThat(column(
                        "chips", "diversity_weight", "--game", chips, "--iterations=10", "--set=diversity.rule=rising"))
                .isEqualTo(weights);
    }

    @ParameterizedTest
    @CsvSource({"1, Infinity, 0.3", "3, 2, 0.3", "4, 0.05, 0.05", "4, -0.2, 0", "6, -0.2, 1", "6, 0.01, 0.5"})
    void thePeriodicRuleFollowsTheGainButForEveryThirdResponse(int iteration, double gain, double fraction) {
        assertThat(AdaptiveWeight.PERIODIC.fraction(iteration, gain)).isCloseTo(fraction, within(1e-12));
    }

    /** The first policy is already the equilibrium, so no response wins anything. */
    @Test
    void networksOnASmallGameNeverKeepTheWholeTerm() throws IOException {
        Path table = Files.writeString(folder.resolve("even.csv"), "0,0\n0,0\n");

        assertThat(column(
                        "ppo",
                        "diversity_weight",
                        Cli.TINY,
                        "--game",
                        table,
                        "--set=oracle.kind=ppo",
                        "--iterations=6"))
                .containsExactly(0.15, 0.0, 0.5, 0.0, 0.0, 0.5);
    }

    @Test
    void aNamedWeightStaysFixed() throws IOException {
        assertThat(column("fixed", "diversity_weight", "--game=rps-x", "--set=diversity.weight=0.25"))
                .containsOnly(0.25);
    }

    @Test
    void theShareOfTheGradientFollowsTheWeights() throws IOException {
        // Where an episode counts for its own opponent alone, the terms weigh 1 and τ.
        List<Double> shares = column(
                "batched",
                "diversity_share",
                Cli.TINY,
                "--game=kuhn",
                "--iterations=3",
                "--set=simulator=batched",
                "--set=oracle.episodes=4000",
                "--set=diversity.weight=0.25");
        assertThat(shares).allSatisfy(share -> assertThat(share).isCloseTo(0.25 / 1.25, within(0.01)));
        assertThat(column("plain", "diversity_share", Cli.TINY, "--game=kuhn", "--iterations=2", "--method=psro"))
                .containsOnly(0.0);
    }
}
