package dev.gamescape.psro.diversity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gamescape.rl.rollout.PayoffEstimate;
import dev.gamescape.solver.Matrix;
import dev.gamescape.testing.Cli;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class NoiseBiasTest {
    @ParameterizedTest
    @CsvSource({"4, 4", "3, 6", "6, 2"})
    void theBiasIsTheCurvatureThatFiniteDifferencesGive(int rows, int columns) {
        Random random = new Random(rows);
        Matrix payoffs = new Matrix(rows, columns, (row, column) -> random.nextGaussian());
        Matrix errors = new Matrix(rows, columns, (row, column) -> 1e-3 * random.nextGaussian());
        double expected = 0;
        for (int entry = 0; entry < rows * columns; entry++) {
            for (int sign : new int[] {-1, 1}) {
                double[][] moved = payoffs.toRows();
                moved[entry / columns][entry % columns] += sign * errors.get(entry / columns, entry % columns);
                expected +=
                        (Diversity.expectedCardinality(Matrix.of(moved)) - Diversity.expectedCardinality(payoffs)) / 2;
            }
        }
        assertThat(NoiseBias.of(payoffs, errors)).isCloseTo(expected, within(1e-3 * Math.abs(expected)));
    }

    @Test
    void theHalfGapIsHalfTheDifferenceOfTheHalves() {
        assertThat(PayoffEstimate.of(new double[][] {{5, 3, 0, 2}}, 0).halfGap())
                .containsExactly((4 - 1) / 2.0);
    }

    private static JsonNode lastRow(Path run, int episodes) {
        // Fictitious play reads no table, so both runs have the same policies.
        return Cli.ok(
                        "train",
                        "--game=leduc",
                        Cli.TINY.stream()
                                .filter(flag -> !flag.contains("meta.episodes"))
                                .toList(),
                        "--method=fictitious-play",
                        "--iterations=12",
                        "--set=meta.maxEpisodeRatio=0",
                        "--set=meta.episodes=" + episodes,
                        "--out",
                        run,
                        "--json")
                .json();
    }

    @Test
    void aNoisyTableGivesNearlyTheCardinalityOfASharpOne(@TempDir Path folder) {
        JsonNode noisy = lastRow(folder.resolve("noisy"), 1000);
        double sharp =
                lastRow(folder.resolve("sharp"), 100_000).get("cardinality").asDouble();
        double inflation = noisy.get("cardinality").asDouble() - sharp;

        assertThat(inflation).isGreaterThan(0.3);
        assertThat(noisy.get("debiased_cardinality").asDouble()).isCloseTo(sharp, within(inflation / 2));
    }
}
