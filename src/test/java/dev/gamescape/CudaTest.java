package dev.gamescape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.device.DeviceRequest;
import dev.gamescape.testing.Cli;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The tests of {@code mvn verify -Pcuda}. Without a GPU they fail. */
@Tag("cuda")
class CudaTest {
    @TempDir
    Path folder;

    /** A process has one build of PyTorch, so CUDA has to be asked for first. */
    @BeforeAll
    static void startCuda() {
        Backend.choose(DeviceRequest.parse("cuda"), System.getenv("GAMESCAPE_PYTHON"));
    }

    @Test
    void everyGpuAgreesWithTheCpuAndTrains() {
        for (JsonNode device : Cli.ok("doctor", "--benchmark", "--json").json().get("devices")) {
            System.out.println(device);
            if (device.get("name").asText().startsWith("cuda")) {
                assertThat(device.get("usable").asBoolean()).isTrue();
                assertThat(device.get("difference_from_cpu").asDouble(1)).isLessThan(0.3);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"tree", "batched"})
    void kuhnPokerIsLearnedOnTheGpu(String simulator) {
        JsonNode result = Cli.ok(
                        "train",
                        "--game=kuhn",
                        "--device=cuda",
                        "--set=simulator=" + simulator,
                        "--out",
                        folder,
                        "--json")
                .json();

        assertThat(result.get("device").asText()).startsWith("cuda");
        assertThat(result.get("nash_conv").asDouble()).isLessThan(0.02);
    }

    @Test
    void aCheckpointMovesBetweenDevices() {
        Cli.ok("train", "--game=leduc", "--device=cuda", "--iterations=2", "--out", folder);
        Cli.ok("resume", folder, "--device=cpu", "--iterations=3");
        JsonNode onGpu = Cli.ok("resume", folder, "--device=cuda", "--iterations=4", "--json")
                .json();

        assertThat(Cli.ok("evaluate", folder, "--device=cpu", "--json")
                        .json()
                        .get("nash_conv")
                        .asDouble())
                .isCloseTo(onGpu.get("nash_conv").asDouble(), within(1e-4));
    }
}
