package dev.gamescape.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gamescape.base.Disk;
import dev.gamescape.run.store.StoredRun;
import dev.gamescape.testing.Cli;
import dev.gamescape.testing.Processes;
import dev.gamescape.testing.RunFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The real process, under signals and on a disk that refuses. */
@Timeout(1800)
@DisabledOnOs(OS.WINDOWS)
@Tag("slow")
class ProcessTest {
    private static final int KILLS = Integer.getInteger("kills", 8);
    private static final List<String> RUN = Cli.words(Cli.TINY, "--game=kuhn");

    @TempDir
    Path folder;

    private Processes processes;
    private Path run;

    @BeforeEach
    void prepare() {
        processes = new Processes(folder);
        run = folder.resolve("run");
    }

    @AfterEach
    void endWhatWasStarted() {
        processes.close();
    }

    private void assertAsUnbroken(List<String> flags) throws IOException {
        Cli.ok("train", flags, "--out", folder.resolve("unbroken"));
        RunFiles.assertSameResult(run, folder.resolve("unbroken"));
    }

    /** Half of the kills come while the process starts and resumes, and half while it trains and saves. */
    @Test
    void aRunKilledAtRandomMomentsEndsAsAnUnbrokenOne() throws Exception {
        List<String> flags = Cli.words(RUN, "--set=checkpoint.seconds=0.001", "--iterations=" + (20 + 2 * KILLS));
        Random random = new Random(0);
        for (int kill = 0; kill < KILLS; kill++) {
            Process process = processes.gamescape(
                    StoredRun.isBegunIn(run) ? Cli.words("resume", run) : Cli.words("train", flags, "--out", run),
                    "--threads",
                    1 + kill % 3);
            if (kill % 2 == 1) {
                processes.await(process, () -> processes.log(process).contains("\niteration "));
            }
            Thread.sleep(random.nextInt(kill % 2 == 1 ? 60 : 1200));
            process.destroyForcibly();
            processes.ended(process, 137);
        }
        assertThat(Cli.ok("resume", run).err()).doesNotContain("Damaged");
        assertAsUnbroken(flags);
    }

    @Test
    void aKillInsideAResponseCostsOnlyTheLastStint() throws Exception {
        List<String> flags =
                Cli.words(RUN, "--set=oracle.updates=1500", "--set=checkpoint.seconds=0.1", "--iterations=1");
        Process process = processes.gamescape("train", flags, "--out", run);
        processes.await(
                process,
                () -> Files.exists(run.resolve("metrics.csv"))
                        && Disk.list(run.resolve("drafts")).stream()
                                .anyMatch(file -> file.toString().endsWith(".json")));
        assertThat(Cli.refusal("resume", run)).contains("another process");
        Cli.ok("report", run);
        process.destroyForcibly().waitFor();

        Cli.ok("resume", run);
        assertThat(run.resolve("drafts")).doesNotExist();
        assertAsUnbroken(Cli.words(flags, "--set=checkpoint.seconds=60"));
    }

    @ParameterizedTest
    @CsvSource({"TERM, 143", "INT, 130"})
    void aSignalEndsWithItsCodeAndSaysHowToGoOn(String signal, int exit) throws Exception {
        // A shell starts its background jobs with Ctrl-C ignored, and their children inherit that.
        List<String> heeding = OS.LINUX.isCurrentOs() ? List.of("env", "--default-signal=INT") : List.of();
        Process process = processes.start(new ProcessBuilder(Cli.words(
                heeding,
                Processes.java(Main.class.getName(), "train", RUN, "--set=oracle.updates=100000", "--out", run))));
        processes.await(process, () -> Files.exists(run.resolve("metrics.csv")));
        new ProcessBuilder("sh", "-c", "kill -" + signal + " " + process.pid())
                .start()
                .waitFor();

        assertThat(processes.ended(process, exit)).endsWith("Resume with: gamescape resume " + run + "\n");
        assertThat(Cli.ok("evaluate", run).out()).contains("after iteration 0");
    }

    @Test
    void aDiskThatTakesNoMoreEndsWithOneMessageAndAWholeCheckpoint() throws Exception {
        List<String> flags = Cli.words(RUN, "--iterations=30");
        Cli.ok("train", flags, "--iterations=1", "--out", run);
        Process process = processes.start(new ProcessBuilder(Cli.words(
                "bash",
                "-c",
                "ulimit -f 4; exec \"$@\"",
                "-",
                Processes.java("-XX:-UsePerfData", Main.class.getName(), "resume", run, "--iterations=30"))));

        assertThat(processes.ended(process, 1)).contains("cannot write " + run).doesNotContain("\tat ");
        Cli.ok("evaluate", run);
        Cli.ok("resume", run);
        assertAsUnbroken(flags);
    }
}
