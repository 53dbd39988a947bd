package dev.gamescape.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gamescape.psro.Entrant;
import dev.gamescape.psro.Role;
import dev.gamescape.run.settings.DiversitySchema;
import dev.gamescape.run.store.StoredRun;
import dev.gamescape.testing.Cli;
import dev.gamescape.testing.RunFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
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

    @Test
    void aloneItKeepsTheSettingsTheOpponentsAndEveryId() {
        Path first = trainWithOpponent();
        Path second = folder.resolve("second");

        Cli.ok("train", "--from", first, "--device=cpu", "--out", second);

        assertThat(StoredRun.open(second).settings().values())
                .isEqualTo(StoredRun.open(first).settings().values());
        assertThat(policies(second)).containsAllEntriesOf(policies(first));
        assertThat(StoredRun.open(second).populationSizes()).containsExactly(6, 6);
    }

    @Test
    void aFlagReplacesOnlyWhatItNames() {
        Path second = folder.resolve("second");

        Cli.ok(
                "train",
                "--from",
                trainWithOpponent(),
                "--method=diverse-psro",
                "--iterations=0",
                "--opponent=random",
                "--opponent=random:networks",
                "--out",
                second);

        StoredRun run = StoredRun.open(second);
        assertThat(run.settings().values())
                .containsEntry("method", "diverse-psro")
                .containsEntry("meta.solver", "uniform")
                .containsEntry("oracle.updates", 4);
        assertThat(run.settings().get(DiversitySchema.WEIGHT)).isPositive();
        assertThat(run.outline().get(0).growth().members())
                .filteredOn(member -> member.player() == 0 && member.role() == Role.OPPONENT)
                .extracting(Entrant::policy)
                .containsExactly(1, 4);
    }

    /** Each population has its first network, the opponent, and two responses. */
    private Path trainWithOpponent() {
        Path run = folder.resolve("first");
        Cli.ok(
                "train",
                Cli.TINY,
                "--game=kuhn",
                "--method=psro",
                "--set=meta.solver=uniform",
                "--opponent=random",
                "--monitor=random",
                "--seed=3",
                "--iterations=2",
                "--out",
                run);
        return run;
    }

    private static Map<String, ByteBuffer> policies(Path run) {
        try {
            return RunFiles.contents(run.resolve("policies"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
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
