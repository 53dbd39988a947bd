package dev.gamescape.tools.distill;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gamescape.env.loading.CodePermissions;
import dev.gamescape.env.loading.GameLoader;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.run.family.Resources;
import dev.gamescape.testing.Cli;
import dev.gamescape.testing.RunFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class DistillationTest {
    @TempDir
    Path folder;

    @Test
    void aFolderThatCannotBeWrittenIsRefusedBeforeAnyBatch() throws IOException {
        Path file = Files.createFile(folder.resolve("file"));
        assertThat(Cli.refusal("distill", "models/kuhn", "--batches=1000000", "--out", file.resolve("run")))
                .contains("--out");
    }

    @Test
    void aStoppedDistillationGoesOnToTheSameBits() throws IOException {
        Path source = folder.resolve("source");
        Cli.ok(
                "train",
                Cli.TINY,
                "--game=kuhn",
                "--iterations=3",
                "--set=checkpoint.seconds=0.000001",
                "--out",
                source);
        Cli.ok("distill", source, "--batches=8", "--out", folder.resolve("whole"));

        Path out = folder.resolve("stopped");
        try (Resources resources = Resources.local(1, new GameLoader(CodePermissions.NONE))) {
            assertThatThrownBy(() -> Distillation.of(
                            new Distillation.Request(source, out, 8),
                            Backend.cpu(),
                            resources,
                            (stage, done, total) -> {},
                            notice -> {
                                if (notice.contains("5 of 8")) {
                                    throw new CancellationException();
                                }
                            }))
                    .isInstanceOf(CancellationException.class);
        }
        assertThat(Cli.ok("distill", source, "--batches=8", "--out", out).err()).contains("going on after batch 5");

        RunFiles.assertSameResult(out, folder.resolve("whole"));
        assertThat(out.resolve("distilling")).doesNotExist();
        assertThat(Cli.refusal("distill", source, "--batches=8", "--out", out)).contains("already holds a run");
    }
}
