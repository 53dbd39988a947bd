package dev.gamescape.run.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gamescape.run.settings.Assignment;
import dev.gamescape.run.settings.RunSchema;
import dev.gamescape.testing.Cli;
import dev.gamescape.testing.RunFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class RollbackTest {
    @TempDir
    static Path shared;

    @TempDir
    Path folder;

    private Path run;

    @BeforeAll
    static void train() {
        Cli.ok(
                "train",
                Cli.TINY,
                "--game=examples/bluff.efg",
                "--method=pipeline-psro",
                "--set=pipeline.tolerance=1",
                "--iterations=4",
                "--out",
                shared.resolve("whole"));
    }

    @BeforeEach
    void copy() throws IOException {
        run = RunFiles.copy(shared.resolve("whole"), folder.resolve("moved"));
    }

    static Stream<Arguments> damage() {
        return Stream.of(
                        "checkpoint.json",
                        "iterations/0000.json",
                        "iterations/0004.json",
                        "policies/player1-0002.safetensors",
                        "policies/learner-0004-0.safetensors")
                .flatMap(name -> Stream.of("cut", "altered", "missing").map(kind -> Arguments.of(name, kind)));
    }

    @ParameterizedTest
    @MethodSource("damage")
    void resumeNamesTheFileSetsItAsideAndComputesTheSameResult(String name, String kind) throws IOException {
        Path file = run.resolve(name);
        byte[] bytes = Files.readAllBytes(file);
        bytes[bytes.length - 12] ^= 1;
        byte[] damaged = kind.equals("cut") ? Arrays.copyOf(bytes, bytes.length / 2) : bytes;
        Files.write(file, damaged);
        if (kind.equals("missing")) {
            Files.delete(file);
        }
        assertThat(Cli.refusal("evaluate", run)).startsWith(file.toString()).contains("resume");

        assertThat(Cli.ok("resume", run).err()).contains(file.toString(), "the last whole checkpoint");
        RunFiles.assertSameResult(run, shared.resolve("whole"));
        if (!kind.equals("missing")) {
            assertThat(RunFiles.contents(run.resolve("damaged")).values()).containsExactly(ByteBuffer.wrap(damaged));
        }
    }

    @Test
    void withoutItsSpareALostManifestComesBackFromTheConfig() throws IOException {
        Files.delete(run.resolve("checkpoint.json"));
        Files.delete(run.resolve("checkpoint-spare.json"));
        Cli.ok("resume", run);
        assertThat(RunFiles.contents(run)).isEqualTo(RunFiles.contents(shared.resolve("whole")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"policies", "iterations/0001.json", "metrics.csv"})
    void aLinkOutOfTheFolderIsNeitherReadNorWritten(String name) throws IOException {
        Files.createSymbolicLink(run.resolve(name), Files.move(run.resolve(name), folder.resolve("outside")));
        assertThat(Cli.refusal("evaluate", run)).contains(name, "is a link");
        assertThat(Cli.refusal("resume", run)).contains(name, "is a link");
    }

    @ParameterizedTest
    @CsvSource({"pettingzoo:this, --python", "java:example.Bluff, --class-path", "/some/table.csv, has no copy"})
    void whatAStrangersRunNamesIsNotOpened(String game, String refusal) {
        StoredRun stored = StoredRun.open(run);
        Manifest.of(stored.settings().with(Assignment.of(RunSchema.GAME, game, "")), null, null)
                .with(stored.manifest().iterations())
                .write(run);
        for (String command : List.of("evaluate", "resume", "play")) {
            assertThat(Cli.refusal(command, run)).contains(refusal);
        }
    }

    @Test
    void filesThatAreSealedButDoNotFitAreRefused() throws IOException {
        Path last = run.resolve("iterations/0004.json");
        Files.copy(run.resolve("iterations/0002.json"), last, StandardCopyOption.REPLACE_EXISTING);
        Manifest manifest = Manifest.read(run.resolve("checkpoint.json"), notice -> {});
        List<String> checksums = new ArrayList<>(manifest.iterations());
        checksums.set(4, checksums.get(2));
        manifest.with(checksums).write(run);
        assertThat(Cli.refusal("evaluate", run)).contains("do not fit together");
    }
}
