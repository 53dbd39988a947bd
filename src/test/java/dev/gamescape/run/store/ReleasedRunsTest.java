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

    /** Its members' files hold the critic's weights too. */
    @Test
    void aRunWithARemovedSettingSaysOnceWhatDiffers(@TempDir Path folder) throws IOException {
        Path run = RunFiles.copy(Path.of("src/test/resources/runs/format-4-critic"), folder);

        assertThat(Cli.ok("evaluate", run, "--against=random", "--episodes=8").err())
                .doesNotContain("critic");
        assertThat(Cli.ok("resume", run, "--iterations=3").err())
                .containsOnlyOnce("oracle.critic=observations is no longer");
        assertThat(Cli.ok("resume", run, "--iterations=4").err()).doesNotContain("no longer");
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

    /** It has no record of its game but its networks, whose spaces were padded to the hider's. */
    @Test
    void aPythonGameOfFormat3KeepsItsPaddingAndGetsAFingerprint(@TempDir Path folder) throws Exception {
        Python.require("pettingzoo");
        Path run = RunFiles.copy(Path.of("src/test/resources/runs-with-code/format-3-uneven"), folder)
                .resolve("run");
        Path game = folder.resolve("uneven.py");
        String rules = Files.readString(game);
        List<String> naming = List.of("--python=" + Python.PATH, "--game=" + game);

        Files.writeString(game, rules.replace("\"hider\": 3", "\"hider\": 4"));
        assertThat(Cli.refusal("resume", run, naming, "--iterations=2"))
                .contains("saw float32[3] and now sees float32[4]");
        Files.writeString(game, rules);
        assertThat(Cli.ok("resume", run, naming, "--iterations=2").err()).doesNotContain("edited", "changed");
        assertThat(RunFiles.metrics(run)).hasSize(3);
        Files.writeString(game, rules.replace("else -1", "else -2"));
        assertThat(Cli.refusal("resume", run, naming, "--iterations=3")).contains("the game has changed");
    }

    private static Double number(String cell) {
        return cell.isEmpty() ? null : Double.valueOf(cell);
    }
}
