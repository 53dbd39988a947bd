package dev.gamescape.run.migration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gamescape.run.settings.Assignment;
import dev.gamescape.run.settings.Schema;
import dev.gamescape.run.settings.Setting;
import dev.gamescape.run.settings.Settings;
import dev.gamescape.run.store.StoredRun;
import dev.gamescape.testing.Cli;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SettingsMigrationTest {
    private static final Path RUNS = Path.of("src/test/resources/runs");

    private final List<String> notices = new ArrayList<>();

    @TempDir
    Path folder;

    static Stream<Path> runs() {
        return Stream.of(RUNS.toFile().listFiles(File::isDirectory))
                .map(File::toPath)
                .sorted();
    }

    /** A setting that is added or removed needs its line in {@link SettingChanges}. */
    @Test
    void anEarlierRunGetsAValueForEachOfTodaysSettingsAndNoOther() {
        assertThat(SettingsMigration.complete(Map.of("game", "kuhn"), 4, notices::add)
                        .keySet())
                .containsExactlyInAnyOrderElementsOf(
                        Schema.all().stream().map(Setting::key).toList());
    }

    @ParameterizedTest
    @MethodSource("runs")
    void aCopiedConfigGivesItsRunsSettings(Path run) throws IOException {
        Path copy = Files.copy(run.resolve("config.yaml"), folder.resolve("mine.yaml"));

        assertThat(new Settings(SettingsMigration.read(copy, notices::add).assignments()).values())
                .isEqualTo(StoredRun.open(run).settings().values());
    }

    /** Kuhn poker's defaults fit the mixture and cap the table's episodes, which that run did not. */
    @Test
    void noDefaultReachesAnEarlierConfig() throws IOException {
        String yaml = Files.readString(RUNS.resolve("format-1-kuhn/config.yaml"));
        Path copy = Files.writeString(
                folder.resolve("mine.yaml"), yaml.replace("game: kuhn\n", "").replace("lambda: 0.5", "lambda: 0.75"));

        JsonNode settings =
                Cli.ok("settings", copy, "--game=kuhn", "--json").json().get("settings");

        assertThat(settings.get("oracle.gaeLambda").asDouble()).isEqualTo(0.75);
        assertThat(settings.get("meta.fitEpisodeRatio").asDouble()).isZero();
        assertThat(settings.get("meta.maxEpisodeRatio").asDouble()).isZero();
    }

    @Test
    void aRemovedSettingIsMentionedOnlyWhereItMattered() throws IOException {
        Path usual = Files.writeString(folder.resolve("usual.yaml"), "game: kuhn\noracle.critic: own\n");
        Path other = Files.writeString(folder.resolve("other.yaml"), "game: kuhn\noracle.critic: state\n");

        assertThat(SettingsMigration.read(usual, notices::add).assignments())
                .extracting(Assignment::key)
                .containsExactly("game");
        assertThat(notices).isEmpty();
        assertThat(SettingsMigration.read(other, notices::add).assignments())
                .extracting(Assignment::key)
                .containsExactly("game");
        assertThat(notices).singleElement().asString().contains("other.yaml", "oracle.critic=state", "own observation");
    }

    @Test
    void aConfigOfOnesOwnIsToldTheNewKeys() throws IOException {
        Path config = Files.writeString(folder.resolve("my.yaml"), "oracle: {lambda: 0.9, cooling: 0.5}\n");

        assertThatThrownBy(() -> SettingsMigration.read(config, notices::add))
                .hasMessageContainingAll("my.yaml", "oracle.gaeLambda", "oracle.finalEntropyFraction");
    }
}
