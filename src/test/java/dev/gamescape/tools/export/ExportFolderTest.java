package dev.gamescape.tools.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gamescape.base.WorkFailedException;
import dev.gamescape.testing.Cli;
import dev.gamescape.testing.RunFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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
        new ExportFolder(folder).replace(files, "{\"game\": \"" + index + "\", \"observationSize\": 1}");
    }

    @ParameterizedTest
    @CsvSource({
        "replay --game=kuhn random random, game.py",
        "export models/kuhn, notes.json",
        "report models/kuhn --time=0, index.html",
        "export models/kuhn --format=onnx, mixture.json"
    })
    void aCommandReplacesOnlyAFileOfItsOwnKind(String command, String name) throws IOException {
        Path file = Files.writeString(folder.resolve(name), "{\"mine\": 1}");
        List<String> call = Cli.words(List.of(command.split(" ")), "--to", command.endsWith("onnx") ? folder : file);
        assertThat(Cli.refusal(call)).contains(name, "exists, and is not");
        assertThat(file).hasContent("{\"mine\": 1}");
        Files.delete(file);
        Cli.ok(call);
        Cli.ok(call);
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
