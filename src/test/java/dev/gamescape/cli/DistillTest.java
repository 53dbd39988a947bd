package dev.gamescape.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gamescape.testing.Cli;
import dev.gamescape.testing.RunFiles;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DistillTest {
    @TempDir
    Path folder;

    @Test
    void oneNetworkASeatPlaysAsTheMixtureDoes() throws IOException {
        Path out = folder.resolve("distilled");
        JsonNode result = Cli.ok("distill", "models/kuhn", "--out", out, "--batches=150", "--json")
                .json();

        double mixture = Cli.ok("evaluate", "models/kuhn", "--json")
                .json()
                .get("nash_conv")
                .asDouble();
        JsonNode fresh = Cli.ok("evaluate", out, "--json").json();
        assertThat(result.get("mixture_nash_conv").asDouble()).isCloseTo(mixture, within(1e-6));
        assertThat(result.get("nash_conv").asDouble())
                .isCloseTo(fresh.get("nash_conv").asDouble(), within(1e-6));
        // Every pure policy of Kuhn poker has a NashConv of a sixth or more, and the game's value is -1/18.
        assertThat(fresh.get("nash_conv").asDouble()).isLessThan(0.03);
        assertThat(fresh.get("value").asDouble()).isCloseTo(-1.0 / 18, within(0.01));
        assertThat(RunFiles.metrics(out))
                .singleElement()
                .satisfies(row ->
                        assertThat(row).containsEntry("population_0", "1").containsEntry("population_1", "1"));
    }

    @Test
    void aRunWithoutNetworksIsRefused() {
        Path run = folder.resolve("table");
        Cli.ok("train", "--game=rps-x", "--iterations=1", "--out", run);
        assertThat(Cli.refusal("distill", run, "--out", folder.resolve("out"))).contains("distill is for networks");
        assertThat(folder.resolve("out")).doesNotExist();
    }
}
