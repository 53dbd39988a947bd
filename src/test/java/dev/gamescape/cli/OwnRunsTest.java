package dev.gamescape.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gamescape.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class OwnRunsTest {
    @TempDir
    Path folder;

    private Path run;
    private OwnRuns own;

    @BeforeEach
    void trainAndRecord() throws IOException {
        run = folder.resolve("run");
        train("first.csv");
        Files.writeString(Files.createDirectory(run.resolve("code")).resolve("bot.py"), "bot = 1");
        own = new OwnRuns(folder.resolve("record"));
        own.add(run);
    }

    private void train(String table) throws IOException {
        Cli.ok(
                "train",
                "--game",
                Files.writeString(folder.resolve(table), "0,1\n-1,0\n"),
                "--iterations=1",
                "--out",
                run);
    }

    @Test
    void aRunStaysOwnWhenItIsExtended() {
        Cli.ok("resume", run, "--iterations=2");

        assertThat(own.contains(run)).isTrue();
    }

    @Test
    void aRunInAnotherPlaceIsNotOwn() throws IOException {
        assertThat(own.contains(Files.move(run, folder.resolve("elsewhere")))).isFalse();
    }

    @Test
    void aRunWithOtherCodeIsNotOwn() throws IOException {
        Files.writeString(run.resolve("code/bot.py"), "bot = 2");

        assertThat(own.contains(run)).isFalse();
    }

    @Test
    void aRunOfAnotherGameInTheSamePlaceIsNotOwn() throws IOException {
        Path earlier = Files.move(run, folder.resolve("earlier"));
        train("second.csv");
        Files.move(earlier.resolve("code"), run.resolve("code"));

        assertThat(own.contains(run)).isFalse();
    }
}
