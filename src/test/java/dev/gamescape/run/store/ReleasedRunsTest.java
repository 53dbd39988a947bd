package dev.gamescape.run.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gamescape.testing.Cli;
import dev.gamescape.testing.Python;
import dev.gamescape.testing.RunFiles;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs that released versions stored. They are never regenerated: every later version has to open them as they are. */
@Tag("slow")
class ReleasedRunsTest {
    static Stream<Path> runs() {
        return Stream.of(new File("src/test/resources/runs"), new File("models"))
                .flatMap(parent -> Stream.of(parent.listFiles(File::isDirectory)))
                .map(File::toPath)
                .sorted();
    }

    @ParameterizedTest
    @MethodSource("runs")
    void aStoredRunMeasuresAsItDidAndResumes(Path stored, @TempDir Path folder) throws IOException {
        Path run = RunFiles.copy(stored, folder);
        List<Map<String, String>> rows = RunFiles.metrics(run);
        Double measured = number(rows.get(rows.size() - 1).get("nash_conv"));
        if (measured != null) {
            assertThat(Cli.ok("evaluate", run, "--json").json().get("nash_conv").asDouble())
                    .isCloseTo(measured, within(1e-5));
        }

        assertThat(Cli.ok("resume", run, "--device=cpu", "--iterations", rows.size())
                        .err())
                .doesNotContain("edited");

        List<Map<String, String>> extended = RunFiles.metrics(run);
        assertThat(extended).hasSize(rows.size() + 1);
        for (int row = 0; row < rows.size(); row++) {
            for (Map.Entry<String, String> cell : rows.get(row).entrySet()) {
                assertThat(number(extended.get(row).get(cell.getKey()))).isEqualTo(number(cell.getValue()));
            }
        }
        assertThat(RunFiles.contents(run.resolve("policies")))
                .containsAllEntriesOf(RunFiles.contents(stored.resolve("policies")));
    }

    /** Its record of the game must go on matching that game, and telling it from a patched one. */
    @Test
    void aStoredRunOfAPythonGameResumesUntilTheGameChanges(@TempDir Path folder) throws Exception {
        Python.require("pettingzoo");
        Path run = RunFiles.copy(Path.of("src/test/resources/runs-with-code/format-4-pennies"), folder)
                .resolve("run");
        Path game = folder.resolve("pennies.py");

        assertThat(Cli.ok("resume", run, "--python", Python.PATH, "--iterations=2")
                        .err())
                .doesNotContain("edited", "changed");
        Files.writeString(game, Files.readString(game).replace("else -1", "else -2"));
        assertThat(Cli.refusal("resume", run, "--python", Python.PATH, "--iterations=3"))
                .contains("changed", "--from");
    }

    /** The first test checks the stored figure. */
    @ParameterizedTest
    @CsvSource({"kuhn, 0.005", "leduc, 0.17", "liars-dice, 0.065", "phantom-ttt, 0.08"})
    void aShippedModelIsHardToExploit(String game, double max) throws IOException {
        List<Map<String, String>> rows = RunFiles.metrics(Path.of("models", game));
        assertThat(number(rows.get(rows.size() - 1).get("nash_conv"))).isLessThan(max);
    }

    private static Double number(String cell) {
        return cell.isEmpty() ? null : Double.valueOf(cell);
    }
}
