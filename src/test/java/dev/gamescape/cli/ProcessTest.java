package dev.gamescape.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gamescape.testing.Cli;
import dev.gamescape.testing.RunFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The real process, under signals. */
@Timeout(300)
@DisabledOnOs(OS.WINDOWS)
class ProcessTest {
    private static final List<String> RUN = Cli.words(Cli.TINY, "--game=kuhn", "--iterations=60");

    @TempDir
    Path folder;

    private final List<Process> started = new ArrayList<>();

    @AfterEach
    void endWhatWasStarted() {
        started.forEach(Process::destroyForcibly);
    }

    private Process start(Object... arguments) throws IOException {
        Process process = new ProcessBuilder(Cli.words(
                        Path.of(System.getProperty("java.home"), "bin", "java"),
                        "-XX:TieredStopAtLevel=1",
                        "-Djava.library.path=" + System.getProperty("java.library.path"),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        Cli.words(arguments)))
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
        started.add(process);
        return process;
    }

    private void awaitFile(Process process, Path file) throws Exception {
        while (!Files.exists(file)) {
            assertThat(process.isAlive())
                    .as(Files.readString(folder.resolve("log")))
                    .isTrue();
            Thread.sleep(1);
        }
    }

    @Test
    void aRunKilledAgainAndAgainEndsAsAnUnbrokenOne() throws Exception {
        Path run = folder.resolve("killed");
        Random random = new Random(0);
        Process process = start("train", RUN, "--out", run);
        awaitFile(process, run.resolve("checkpoint.json"));
        for (int kill = 1; kill <= 5; kill++) {
            assertThat(process.destroyForcibly().waitFor()).isEqualTo(137);
            process = start("resume", run, "--threads", 1 + kill % 3);
            awaitFile(process, run.resolve("policies/player0-%04d.safetensors".formatted(7 * kill)));
            Thread.sleep(random.nextInt(20));
        }
        assertThat(process.waitFor()).isZero();
        Cli.ok("train", RUN, "--out", folder.resolve("unbroken"));
        RunFiles.assertSameResult(run, folder.resolve("unbroken"));
    }

    @Test
    void sigtermEndsWith143AndSaysHowToGoOn() throws Exception {
        Path run = folder.resolve("run");
        Process process = start("train", RUN, "--set=oracle.updates=100000", "--out", run);
        awaitFile(process, run.resolve("metrics.csv"));
        process.destroy();
        assertThat(process.waitFor()).isEqualTo(143);
        assertThat(folder.resolve("log")).content().endsWith("Go on with: gamescape resume " + run + "\n");
        assertThat(Cli.ok("evaluate", run).out()).contains("after iteration 0");
    }
}
