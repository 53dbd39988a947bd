package dev.gamescape.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.gamescape.testing.Cli;
import dev.gamescape.testing.Processes;
import dev.gamescape.testing.RunFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Exact NashConv of a phantom game, as train, resume, evaluate and report show it. One network keeps it quick. */
@Tag("slow")
class PhantomEvaluationTest {
    /** A barely trained network plays almost uniformly, whose NashConv is 0.953125 + 0.624339. */
    private static final double UNIFORM_NASH_CONV = 1.577464;

    private static final List<String> RUN =
            Cli.words(Cli.TINY, "--game=phantom-ttt", "--method=mmd", "--set=oracle.learningRate=1e-6");

    @TempDir
    Path folder;

    private static List<Boolean> measuredRows(Path run) throws IOException {
        return RunFiles.metrics(run).stream()
                .map(row -> !row.get("nash_conv").isEmpty())
                .toList();
    }

    @Test
    void trainMeasuresAtTheIntervalAndTheEndAsEvaluateDoes() throws IOException {
        Path run = folder.resolve("run");
        JsonNode trained = Cli.ok("train", RUN, "--iterations=3", "--set=evaluation.interval=2", "--out", run, "--json")
                .json();
        Cli evaluated = Cli.ok("evaluate", run, "--json");

        assertThat(measuredRows(run)).containsExactly(false, false, true, true);
        assertThat(trained.get("nash_conv").asDouble()).isCloseTo(UNIFORM_NASH_CONV, within(0.02));
        for (String key : List.of("nash_conv", "value", "exact")) {
            assertThat(evaluated.json().get(key)).isEqualTo(trained.get(key));
        }
        assertThat(evaluated.json().get("pruning_error_bound").asDouble()).isPositive();
        assertThat(evaluated.err()).contains("0%  exact evaluation");
        Cli.ok("report", run);
        assertThat(Files.readString(run.resolve("report.html"))).contains("reached an exact NashConv of 1.5");

        // A finished run is not measured again, and keeps its rows.
        Cli resumed = Cli.ok("resume", run, "--json");
        assertThat(resumed.err()).doesNotContain("exact evaluation");
        assertThat(((ObjectNode) resumed.json()).<JsonNode>without("phase_seconds"))
                .isEqualTo(((ObjectNode) trained).without("phase_seconds"));
        assertThat(measuredRows(run)).containsExactly(false, false, true, true);

        // A rollback drops the measurement with its iteration, and both are computed again.
        Path whole = RunFiles.copy(run, folder.resolve("whole"));
        Files.writeString(run.resolve("iterations/0003.json"), "damaged");
        assertThat(Cli.ok("resume", run).err()).contains("exact evaluation");
        RunFiles.assertSameResult(run, whole);
    }

    @Test
    void theMeasurementCanBeSwitchedOff() throws IOException {
        Path run = folder.resolve("run");
        Cli trained = Cli.ok("train", RUN, "--iterations=1", "--set=evaluation.interval=-1", "--out", run, "--json");

        assertThat(trained.json().get("exact").asBoolean()).isFalse();
        assertThat(measuredRows(run)).containsExactly(false, false);
        Cli.ok("report", run);
        assertThat(Files.readString(run.resolve("report.html"))).contains("`evaluate` measures it");
        assertThat(Cli.refusal("evaluate", run, "--min-reach=2")).contains("--min-reach must be a number from 0 to 1");
    }

    @Test
    void networksWithMemoryGetNoExactNashConv() throws IOException {
        Path run = folder.resolve("run");
        Cli.ok("train", RUN, "--iterations=0", "--set=network.memory=recurrent", "--out", run);

        assertThat(measuredRows(run)).containsExactly(false);
    }

    @Test
    void anExactMatchAgainstRandomPlayIsEvenForAlmostUniformNetworks() {
        Path run = folder.resolve("run");
        Cli.ok("train", RUN, "--iterations=0", "--set=evaluation.interval=-1", "--out", run);

        JsonNode match = Cli.ok("evaluate", run, "--against=random", "--min-reach=1e-3", "--json")
                .json();

        // Uniform tries end on a uniform empty cell, and in random tic-tac-toe X wins 737/1260 and O 363/1260.
        assertThat(match.get("exact").asBoolean()).isTrue();
        assertThat(match.get("seats").get(0).asDouble()).isCloseTo(374.0 / 1260, within(0.01));
        assertThat(match.get("seats").get(1).asDouble()).isCloseTo(-374.0 / 1260, within(0.01));
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void anInterruptLosesOnlyTheMeasurementWhichResumeThenTakes() throws Exception {
        Path run = folder.resolve("run");
        try (Processes processes = new Processes(folder)) {
            Process process = processes.gamescape("train", RUN, "--iterations=1", "--out", run);
            processes.await(process, () -> processes.log(process).contains("exact evaluation"));
            process.destroy();
            assertThat(processes.ended(process, 143)).contains("resume");
        }
        assertThat(measuredRows(run)).containsExactly(false, false);
        String seconds = RunFiles.metrics(run).get(1).get("seconds");

        assertThat(Cli.ok("resume", run).err()).doesNotContain("Damaged", "iteration 1/1");

        assertThat(measuredRows(run)).containsExactly(false, true);
        assertThat(RunFiles.metrics(run).get(1)).containsEntry("seconds", seconds);
    }
}
