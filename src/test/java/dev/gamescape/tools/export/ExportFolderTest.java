package dev.gamescape.tools.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gamescape.base.WorkFailedException;
import dev.gamescape.testing.RunFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExportFolderTest {
    @TempDir
    Path folder;

    private void export(String index, String... networks) {
        Map<String, Supplier<byte[]>> files = new LinkedHashMap<>();
        for (String name : networks) {
            files.put(name, () -> {
                if (name.equals("fails")) {
                    throw new WorkFailedException("no space left");
                }
                return index.getBytes(UTF_8);
            });
        }
        new ExportFolder(folder).replace(files, index);
    }

    @Test
    void anExportThatStopsWhileItWritesLeavesTheEarlierOneAsItWas() throws IOException {
        export("old", "player0-0001.onnx", "player0-0002.onnx");
        Map<String, ByteBuffer> before = RunFiles.contents(folder);
        assertThatThrownBy(() -> export("new", "player0-0001.onnx", "fails")).hasMessage("no space left");
        assertThat(RunFiles.contents(folder)).isEqualTo(before);
    }

    @Test
    void oneThatStopsWhileItMovesLeavesNoIndexAndTheNextClearsUp() throws IOException {
        Files.writeString(folder.resolve("notes.txt"), "mine");
        export("old", "player0-0001.onnx", "player0-0002.onnx");
        Path obstacle = Files.createDirectories(folder.resolve("player0-0001x.onnx/full"));
        assertThatThrownBy(() -> export("new", "player0-0005.onnx", "player0-0001x.onnx"))
                .isInstanceOf(WorkFailedException.class);
        assertThat(folder.resolve("mixture.json")).doesNotExist();

        Files.delete(obstacle);
        Files.delete(obstacle.getParent());
        export("newest", "player0-0003.onnx");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("notes.txt", "mixture.json", "player0-0003.onnx");
    }
}
