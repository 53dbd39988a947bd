package dev.gamescape.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gamescape.testing.Cli;
import dev.gamescape.testing.RunFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class SelfPlayTest {
    @TempDir
    Path folder;

    private Path train(String name, Object... more) {
        Path run = folder.resolve(name);
        Cli.ok("train", Cli.TINY, "--out", run, List.of(more));
        return run;
    }

    @Test
    void mmdResumesBitForBitOnOtherThreads() throws IOException {
        Path whole = train("whole", "--game=goofspiel(cards=13)", "--method=mmd", "--iterations=3", "--threads=1");
        Path parts = train("parts", "--game=goofspiel(cards=13)", "--method=mmd", "--iterations=1", "--threads=2");
        Cli.ok("resume", parts, "--iterations=3");
        assertThat(RunFiles.contents(parts.resolve("policies")))
                .isEqualTo(RunFiles.contents(whole.resolve("policies")));
    }

    @Test
    void mmdLearnsKuhnPoker() throws IOException {
        Path run = folder.resolve("kuhn");
        Cli.ok("train", "--game=kuhn", "--method=mmd", "--device=cpu", "--out", run);
        List<Map<String, String>> rows = RunFiles.metrics(run);
        assertThat(Double.parseDouble(rows.get(rows.size() - 1).get("nash_conv")))
                .isLessThan(0.1);
    }

    @Test
    void stepsCountEveryPlayersDecisions() throws IOException {
        // In Blotto each player decides once in an episode.
        Map<String, String> last = RunFiles.metrics(train("blotto", "--game=blotto", "--iterations=2"))
                .get(2);
        assertThat(Long.parseLong(last.get("training_steps")))
                .isPositive()
                .isEqualTo(2 * Long.parseLong(last.get("training_episodes")));
        assertThat(Long.parseLong(last.get("payoff_steps")))
                .isPositive()
                .isEqualTo(2 * Long.parseLong(last.get("payoff_episodes")));
    }

    @Test
    void rolloutsThatWouldNotFitAreRefusedWithTheSettingToChange() {
        Path run = folder.resolve("huge");
        assertThat(Cli.refusal(
                        "train",
                        "--game=goofspiel(cards=13)",
                        "--device=cpu",
                        "--out",
                        run,
                        "--set=oracle.episodes=1000000",
                        "--set=oracle.segmentSteps=0"))
                .contains("Java's heap has room for")
                .containsAnyOf("oracle.segmentSteps", "oracle.episodes");
        assertThat(run).doesNotExist();
    }
}
