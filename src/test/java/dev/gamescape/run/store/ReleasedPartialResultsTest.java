package dev.gamescape.run.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gamescape.testing.Cli;
import dev.gamescape.testing.RunFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A run that a released version stored, killed in iteration 3: the first player's response is finished, and the
 * second's has made 23 of its 40 updates.
 */
class ReleasedPartialResultsTest {
    private static final Path STOPPED = Path.of("src/test/resources/runs/format-1-stopped");
    /** The policies that the same released version went on to store. */
    private static final Path RESUMED = Path.of("src/test/resources/resumed/format-1-stopped");

    @TempDir
    Path run;

    @BeforeEach
    void copy() throws IOException {
        RunFiles.copy(STOPPED, run);
    }

    @Test
    void itResumesToTheReleasedVersionsPolicies() throws IOException {
        Cli.ok("resume", run);

        for (String policy : List.of("player0-0003.safetensors", "player1-0003.safetensors")) {
            // Another processor rounds differently; losing Adam's moments or the objective's state costs far more.
            assertThat(weights(run.resolve("policies").resolve(policy)))
                    .containsExactly(weights(RESUMED.resolve(policy)), within(2e-3f));
        }
        assertThat(run.resolve("drafts")).doesNotExist();
    }

    /** Training both again would give the same policies, so each file gets a value that training never would. */
    @Test
    void neitherResponseIsTrainedAgain() throws IOException {
        edit("3c9ec6160c33656b.json", "02f77c962e41464c.json");

        Cli.ok("resume", run);

        assertThat(weights(run.resolve("policies/player1-0003.safetensors"))[0]).isCloseTo(50, within(1f));
        assertThat(RunFiles.metrics(run).get(3)).containsEntry("training_episodes", String.valueOf(6 * 40 * 128 + 1));
    }

    private void edit(String... names) throws IOException {
        String blank = "0".repeat(64);
        for (String name : names) {
            Path file = run.resolve("drafts").resolve(name);
            String text = Files.readString(file)
                    .replaceFirst("[0-9a-f]{64}", blank)
                    .replaceFirst("\"parameters\":\\[[^,]+", "\"parameters\":[50.0")
                    .replace("\"episodes\":5120,", "\"episodes\":5121,");
            Files.writeString(file, text.replaceFirst(blank, Checksums.of(text.getBytes(UTF_8))));
        }
    }

    /** The numbers of a safetensors file, which follow a header of a stated length. */
    private static float[] weights(Path file) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
        bytes.position(Long.BYTES + (int) bytes.getLong(0));
        float[] weights = new float[bytes.remaining() / Float.BYTES];
        bytes.asFloatBuffer().get(weights);
        return weights;
    }
}
