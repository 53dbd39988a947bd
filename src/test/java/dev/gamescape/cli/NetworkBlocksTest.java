package dev.gamescape.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gamescape.testing.Cli;
import dev.gamescape.testing.RunFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class NetworkBlocksTest {
    @TempDir
    Path folder;

    @Test
    void aResidualNetworkResumesToTheSameBits() throws IOException {
        List<String> train = Cli.words(
                "train",
                "--game=connect-four",
                "--device=cpu",
                "--set=network.blocks=residual(width=3,depth=1)",
                "--set=network.hidden=[4]",
                "--set=oracle.updates=1",
                "--set=oracle.episodes=16",
                "--set=meta.episodes=4");
        assertThat(Cli.ok(train, "--iterations=2", "--out", folder.resolve("whole"))
                        .err())
                .contains("> residual(width=3,depth=1) >");
        Cli.ok(train, "--iterations=1", "--out", folder.resolve("parts"));
        Cli.ok("resume", folder.resolve("parts"), "--iterations=2");

        RunFiles.assertSameResult(folder.resolve("parts"), folder.resolve("whole"));
    }

    @Test
    void aBlockThatDoesNotFitTheGameIsRefusedBeforeAnythingIsWritten() {
        assertThat(Cli.refusal(
                        "train", "--game=kuhn", "--set=network.blocks=attention", "--out", folder.resolve("run")))
                .contains("[entities, features]");
        assertThat(folder.resolve("run")).doesNotExist();
    }
}
