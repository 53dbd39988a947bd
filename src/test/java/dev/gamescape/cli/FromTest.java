package dev.gamescape.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gamescape.testing.Cli;
import dev.gamescape.testing.RunFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FromTest {
    @TempDir
    Path folder;

    private Path source;

    @BeforeEach
    void train() {
        source = folder.resolve("source");
        Cli.ok("train", Cli.TINY, "--game=kuhn", "--iterations=4", "--out", source);
    }

    @Test
    void aNewRunBeginsWhereTheOtherEndedAndThenNeedsItNoMore() throws IOException {
        Map<String, ByteBuffer> before = RunFiles.contents(source);
        Path run = folder.resolve("new");
        Cli.ok("train", "--from", source, "--method=psro", "--set=oracle.updates=2", "--iterations=2", "--out", run);

        assertThat(RunFiles.contents(source)).isEqualTo(before);
        List<Map<String, String>> rows = RunFiles.metrics(run);
        assertThat(rows.get(0))
                .containsEntry("nash_conv", RunFiles.metrics(source).get(4).get("nash_conv"))
                .containsEntry("payoff_episodes", "0");
        assertThat(rows).map(row -> row.get("population_0")).containsExactly("5", "6", "7");

        Files.move(source, folder.resolve("gone"));
        Path damaged = RunFiles.copy(run, folder.resolve("damaged"));
        Files.delete(damaged.resolve("policies/player0-0001.safetensors"));
        Cli.ok("resume", damaged);
        RunFiles.assertSameResult(damaged, run);
    }

    @ParameterizedTest
    @CsvSource({
        "--game=leduc, game=kuhn",
        "--set=network.hidden=9, network.hidden=[8]",
        "--method=double-oracle, oracle.kind=ppo"
    })
    void whatMakesAPolicyCannotChange(String flag, String kept) {
        assertThat(Cli.refusal("train", "--from", source, flag, "--out", folder.resolve("new")))
                .contains(kept);
        assertThat(folder.resolve("new")).doesNotExist();
    }
}
