package dev.gamescape.run.store;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gamescape.testing.Cli;
import dev.gamescape.testing.Python;
import dev.gamescape.testing.RunFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class TensorBoardEventsTest {
    @Test
    void tensorBoardReadsEveryColumnWithEachStepOnceAfterAResume(@TempDir Path run) throws Exception {
        Python.require("tensorboard");
        Cli.ok("train", Cli.TINY, "--game=kuhn", "--iterations=3", "--out", run);
        Files.delete(run.resolve("iterations/0002.json"));
        Cli.ok("resume", run, "--iterations=5");

        JsonNode scalars = Python.run("read_events.py", run);
        List<Map<String, String>> rows = RunFiles.metrics(run);
        assertThat(scalars.get("nash_conv")).hasSize(6);
        for (String column : List.of("nash_conv", "cardinality", "training_episodes", "kl")) {
            assertThat(scalars.get(column))
                    .map(point -> point.get(0).asInt() + " " + point.get(1).floatValue())
                    .isEqualTo(rows.stream()
                            .filter(row -> !row.get(column).isEmpty())
                            .map(row -> row.get("iteration") + " " + (float) Double.parseDouble(row.get(column)))
                            .toList());
        }
    }
}
