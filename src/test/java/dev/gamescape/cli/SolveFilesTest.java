package dev.gamescape.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gamescape.testing.Cli;
import dev.gamescape.testing.RunFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code solve} on files of results and on trees, and what it says of how it read them. */
class SolveFilesTest {
    private static final String CASES = "src/test/resources/results/";

    private static JsonNode solve(String file, Object... flags) {
        return Cli.ok("solve", CASES + file, List.of(flags), "--json").json();
    }

    /** The values are those of HiGHS, or by inspection. */
    @ParameterizedTest
    @CsvSource(textBlock = """
            zero-diagonal.csv,         0.5,        1,          0
            winner-1-or-2.csv,         0.5,        1,          0
            leading-draws.csv,         0.44444444, 0.44444444, 0.33333333
            wins-losses.csv,           0.5,        0.25,       0.5
            seven-columns.csv,         0.5,        0.25,       0.5
            note-column.csv,           0.5,        0.25,       0.5
            winner-column.csv,         0.5,        0.25,       0.5
            pairs-once-two-shares.csv, 0.5,        0.25,       0.5
            one-empty-diagonal.csv,    0.5,        0.25,       0.5
            score-pairs.csv,           0.5,        0.25,       0.5
            markdown.md,               50,         0.25,       0.5
            numpy-print.txt,           50,         0.25,       0.5
            nested.json,               50,         0.25,       0.5
            one-array.npz,             50,         0.25,       0.5
            compressed-with-names.npz, 0.5,        0.25,       0.5
            dict-protocol-2.pkl,       0.5,        0.25,       0.5
            saved-dict.npy,            0.5,        0.25,       0.5
            float16.npy,               5,          0.25,       0.5
            winners.xlsx,              0.5,        0.25,       0.5
            """)
    void eachFileHasItsEquilibrium(String file, double value, double ember, double tide) {
        JsonNode answer = solve(file);
        Map<String, Double> weights = new HashMap<>();
        IntStream.range(0, 3)
                .forEach(at -> weights.put(
                        answer.at("/labels/0/" + at).asText(),
                        answer.at("/strategies/0/" + at).asDouble()));
        assertThat(answer.get("value").asDouble()).isCloseTo(value, within(1e-7));
        assertThat(weights.getOrDefault("Ember", weights.get("0"))).isCloseTo(ember, within(1e-7));
        assertThat(weights.getOrDefault("Tide", weights.get("1"))).isCloseTo(tide, within(1e-7));
    }

    @Test
    void aDictOfArraysListsItsKeys() {
        assertThat(Cli.refusal("solve", CASES + "dict-of-arrays.pkl")).contains("\"decks\", \"coins\"", "table.sheet");
        assertThat(solve("dict-of-arrays.pkl", "--set=table.sheet=decks")
                        .get("value")
                        .asDouble())
                .isCloseTo(50, within(1e-9));
        assertThat(solve("dict-of-arrays.pkl", "--set=table.sheet=coins")
                        .get("value")
                        .asDouble())
                .isCloseTo(0, within(1e-9));
    }

    @Test
    void theTextAndTheJsonSayHowTheFileWasRead() {
        JsonNode reading = solve("note-column.csv").get("reading");
        assertThat(reading.at("/columns/rate").asText()).isEqualTo("win_rate");
        assertThat(reading.at("/ignored/0").asText()).isEqualTo("\"note\"");
        assertThat(reading.at("/filled/0").asText()).isEqualTo("3 diagonal cells with 0.5");
        assertThat(reading.get("constant_sum").asBoolean()).isTrue();
        assertThat(Cli.ok("solve", CASES + "note-column.csv").out())
                .contains(reading.get("summary").asText(), "constant-sum");
    }

    @Test
    void oneMatrixIsConstantSumUnlessThePopulationIsShared() {
        assertThat(Cli.ok("solve", CASES + "prisoners-one-matrix.csv").out())
                .contains("constant-sum", "population.shared=true");
        JsonNode shared = solve("prisoners-one-matrix.csv", "--set=population.shared=true");
        assertThat(shared.get("value").asDouble()).isCloseTo(3, within(1e-9));
        assertThat(shared.at("/strategies/0/1").asDouble()).isCloseTo(1, within(1e-9));
        assertThat(shared.at("/reading/constant_sum").asBoolean()).isFalse();
    }

    @Test
    void aSettingWithoutEffectIsNamed() {
        assertThat(solve("markdown.md", "--set=table.diagonal=7", "--set=alpharank.alpha=3")
                        .at("/reading/no_effect"))
                .hasToString("[\"table.diagonal\",\"alpharank.alpha\"]");
        assertThat(solve("zero-diagonal.csv", "--set=table.diagonal=0").at("/reading/no_effect"))
                .isEmpty();
        assertThat(Cli.ok("solve", "rps-x", "--set=table.form=long").out()).contains("table.form had no effect");
    }

    @Test
    void theIntervalsAreSeededAndNarrowWithMoreGames(@TempDir Path folder) throws IOException {
        JsonNode few = solve("seven-columns.csv").get("bootstrap");
        assertThat(few.get("games").asInt()).isEqualTo(170);
        assertThat(solve("seven-columns.csv").get("bootstrap")).isEqualTo(few);
        assertThat(solve("seven-columns.csv", "--seed=1").at("/bootstrap/intervals"))
                .isNotEqualTo(few.get("intervals"));
        assertThat(few.at("/intervals/0/1/0").asDouble()).isLessThan(0.3);

        Path file = Files.writeString(
                folder.resolve("many.csv"), "a,b,wins,games\nA,B,4000,10000\nA,C,7000,10000\nB,C,4000,10000\n");
        JsonNode many = Cli.ok("solve", file, "--json").json().at("/bootstrap/intervals/0/1");
        // B's weight is m / (m + n) for the margins m = 0.2 and n = 0.1 + 0.1. By the delta method it deviates by
        // 0.0104.
        assertThat(many.get(0).asDouble()).isCloseTo(0.5 - 1.96 * 0.0104, within(0.003));
        assertThat(many.get(1).asDouble()).isCloseTo(0.5 + 1.96 * 0.0104, within(0.003));
    }

    /** Kuhn's value is -1/18, Leduc's is OpenSpiel's, and that of the bluffing game is 1/3. */
    @ParameterizedTest
    @CsvSource({"kuhn, -0.055555555556", "leduc, -0.085606424078", "examples/bluff.efg, 0.333333333333"})
    void aTreeHasItsExactValue(String game, double value) {
        JsonNode answer = Cli.ok("solve", game, "--json").json();
        assertThat(answer.get("value").asDouble()).isCloseTo(value, within(1e-9));
        assertThat(answer.get("nash_conv").asDouble()).isLessThan(1e-9);
    }

    @Test
    void kuhnsSecondPlayerHasTheKnownUniqueStrategy() {
        // With the jack they bluff, and with the queen they call, a third of the time.
        assertThat(Cli.ok("solve", "kuhn").out())
                .containsPattern("0p: \\w+ 0.6667, \\w+ 0.3333")
                .containsPattern("1b: \\w+ 0.6667, \\w+ 0.3333");
    }

    @Test
    void aNewRunSaysHowItReadItsFile(@TempDir Path folder) {
        Cli run = Cli.ok(
                "train",
                "--game",
                CASES + "zero-diagonal.csv",
                "--iterations=3",
                "--set=table.sheet=x",
                "--out",
                folder.resolve("run"),
                "--json");
        assertThat(run.err()).contains("in place of 0", "table.sheet had no effect");
        assertThat(run.json().at("/reading/form").asText()).isEqualTo("matrix");
        assertThat(run.json().get("value").asDouble()).isCloseTo(0.5, within(1e-6));
    }

    /**
     * Release 0.1.0 trained these on zero-diagonal.csv and wins-losses.csv, which it misread. The values are its own.
     */
    @ParameterizedTest
    @CsvSource({"format-1-zero-diagonal, 0.32, 0.2933333333", "format-1-wins-as-payoffs, 475, 475"})
    void aStoredRunKeepsTheReadingThatItWasTrainedWith(String name, double stored, double resumed, @TempDir Path folder)
            throws IOException {
        Path run = RunFiles.copy(Path.of("src/test/resources/runs", name), folder.resolve("run"));
        assertThat(Cli.ok("evaluate", run, "--json").json().get("value").asDouble())
                .isCloseTo(stored, within(1e-9));
        assertThat(Cli.ok("resume", run, "--iterations=5", "--json")
                        .json()
                        .get("value")
                        .asDouble())
                .isCloseTo(resumed, within(1e-9));
        assertThat(Cli.ok(
                                "train",
                                "--from",
                                run,
                                "--method=double-oracle",
                                "--iterations=1",
                                "--out",
                                folder.resolve("next"),
                                "--json")
                        .json()
                        .get("value")
                        .asDouble())
                .isCloseTo(resumed, within(1e-9));
    }
}
