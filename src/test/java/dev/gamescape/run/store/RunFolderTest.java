package dev.gamescape.run.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gamescape.env.builtin.Games;
import dev.gamescape.testing.Cli;
import dev.gamescape.testing.Processes;
import dev.gamescape.testing.RunFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RunFolderTest {
    @TempDir
    Path folder;

    private Path run;

    @BeforeEach
    void train() {
        run = folder.resolve("it's a run");
        Cli.ok("train", Cli.TINY, "--game=kuhn", "--iterations=2", "--out", run);
    }

    @Test
    void nothingWritesOverARun() throws IOException {
        Map<String, ByteBuffer> before = RunFiles.contents(run);
        assertThat(Cli.refusal("train", "--game=kuhn", "--out", run))
                .endsWith("resume '" + folder + "/it'\\''s a run'");
        assertThat(Cli.refusal("export", run, "--to", run.resolve("checkpoint.json")))
                .contains("belongs to the run");
        assertThat(Cli.refusal("export", run, "--to", run.resolve("iterations/0001.json")))
                .contains("belongs to");
        assertThat(Cli.refusal("resume", run, "--iterations=1")).contains("already has 2");
        Cli.ok("resume", run);
        assertThat(RunFiles.contents(run)).isEqualTo(before);
    }

    @Test
    void aUsersOwnFileIsNotWrittenOver() throws IOException {
        Files.writeString(folder.resolve("config.yaml"), "game: kuhn # mine");
        assertThat(Cli.refusal("train", folder.resolve("config.yaml"), "--out", folder))
                .contains("has a config.yaml");
        assertThat(folder.resolve("config.yaml")).hasContent("game: kuhn # mine");
    }

    @Test
    void aSecondWriterIsRefusedWhileAReaderIsNot(@TempDir Path logs) throws Exception {
        try (RunWriter first = RunWriter.reopen(run, notice -> {});
                Processes processes = new Processes(logs)) {
            assertThat(Cli.refusal("resume", run, "--iterations=3")).contains("another process");
            // That refusal, inside this process, must not have cost the first writer its lock.
            assertThat(processes.ended(processes.gamescape("resume", run), 2)).contains("another process");
            assertThat(Cli.ok("evaluate", first.found().folder()).out()).contains("after iteration 2");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"checkpoint.json", "iterations/0001.json", "policies/player1-0002.safetensors"})
    void aChangedOrCutFileIsNamed(String name) throws IOException {
        Path file = run.resolve(name);
        byte[] bytes = Files.readAllBytes(file);
        bytes[bytes.length - 12] ^= 1;
        Files.write(file, bytes);
        assertThat(Cli.refusal("evaluate", run)).startsWith(file.toString());
        Files.write(file, Arrays.copyOf(bytes, bytes.length / 2));
        assertThat(Cli.refusal("evaluate", run)).startsWith(file.toString());
    }

    @Test
    void aNewerFormatIsRefusedByItsNumber() throws IOException {
        Path manifest = run.resolve("checkpoint.json");
        Files.writeString(manifest, Files.readString(manifest).replace("\"format\" : 6", "\"format\" : 7"));
        assertThat(Cli.refusal("resume", run)).contains("format version 7");
    }

    @Test
    void whatACrashLeavesBesideTheCheckpointDoesNoHarm() throws IOException {
        Path whole = RunFiles.copy(run, folder.resolve("whole"));
        Files.delete(run.resolve("metrics.csv"));
        Files.writeString(run.resolve("policies/player0-0003.safetensors"), "unnamed");
        Files.writeString(run.resolve("policies/.player1-0003.safetensors.partial"), "cut".repeat(9999));
        Files.writeString(run.resolve("iterations/0003.json"), "{");
        Cli.ok("resume", whole, "--iterations=3");
        Cli.ok("resume", run, "--iterations=3");
        RunFiles.assertSameResult(run, whole);
    }

    @Test
    void aRunStoppedBeforeItsFirstPolicyResumesFromItsSettings() throws IOException {
        Path early = folder.resolve("early");
        RunWriter.create(early, StoredRun.open(run).settings(), Games.open("kuhn"), null)
                .close();
        assertThat(Cli.refusal("evaluate", early)).contains("before it had a policy");
        Cli.ok("resume", early);
        RunFiles.assertSameResult(early, run);
    }

    @ParameterizedTest
    @CsvSource({"updates: 4, updates: 5", "iterations: 2, iterations: 9"})
    void anEditedConfigIsSetAsideAndTheRunKeepsItsSettings(String line, String edit) throws IOException {
        String original = Files.readString(run.resolve("config.yaml"));
        String edited = original.replace(line, edit);
        Files.writeString(run.resolve("config.yaml"), edited);
        assertThat(Cli.ok("resume", run).err()).contains("config.yaml was edited");
        assertThat(run.resolve("config.yaml")).hasContent(original);
        assertThat(RunFiles.contents(run)).containsValue(ByteBuffer.wrap(edited.getBytes(StandardCharsets.UTF_8)));
    }
}
