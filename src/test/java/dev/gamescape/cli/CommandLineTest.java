package dev.gamescape.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gamescape.run.store.Column;
import dev.gamescape.run.store.Metrics;
import dev.gamescape.testing.Cli;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandLineTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            train --game ledcu                     | --game: unknown game "ledcu"; did you mean "leduc"?
            train --game kuhn --method diverse     | did you mean "
            train --game blotto(coin=3)            | unknown blotto parameter "coin"; did you mean "coins"?
            train --game blotto(coins=0)           | "coins" must be a whole number from 1 to 1000, not "0"
            train --game blotto(coins=3            | must end with ")"
            train --game blotto(coins=99,fields=9) | more than 20000 allocations
            train --game kuhn --set oracle.epoch=2 | did you mean "oracle.epochs"?
            train --game kuhn --set oracle.epochs  | write name=value
            train --game kuhn --iterations ten     | --iterations: iterations must be a whole number
            train --game kuhn --threads 0          | --threads must be from 1
            train --game kuhn --device cuda:999    | CUDA cannot be used:
            train --game kuhn --sed 3              | unknown option "--sed"; did you mean
            train missing.yaml                     | missing.yaml: no such file
            train                                  | no game is named
            trian                                  | unknown command "trian"; did you mean "train"?
            """)
    void aWrongCallGetsOneMessageAndWritesNothing(String call, String message) {
        assertThat(Cli.refusal(List.of(call.split(" ")), "--out", folder.resolve("run")))
                .contains(message);
        assertThat(folder).isEmptyDirectory();
    }

    @ParameterizedTest
    @ValueSource(strings = {"resume", "evaluate"})
    void aFolderWithoutARunIsRefusedAndLeftAlone(String command) {
        assertThat(Cli.refusal(command, folder)).contains("not a run's folder");
        assertThat(Cli.refusal(command, folder.resolve("none"))).contains("no such folder");
        assertThat(folder).isEmptyDirectory();
    }

    @ParameterizedTest
    @ValueSource(strings = {"train", "resume", "evaluate", "compare", "solve", "export", "games", "doctor"})
    void everyCommandHasHelp(String command) {
        assertThat(Cli.ok(command, "--help").out()).contains("Usage: gamescape " + command, "--json");
        assertThat(Cli.ok("--help").out()).contains(command);
    }

    @Test
    void gamesListsParametersAndDoctorListsDevices() {
        assertThat(Cli.ok("games").out()).contains("kuhn", "leduc", "coins=10");
        assertThat(Cli.ok("games", "--json")
                        .json()
                        .at("/games/2/parameters/1/default")
                        .asInt())
                .isEqualTo(3);
        assertThat(Cli.ok("doctor").out()).containsPattern("cpu +works");
        assertThat(Cli.ok("doctor", "--json").json().get("devices").findValuesAsText("name"))
                .contains("cpu");
    }

    @Test
    void aTerminalGetsABarAndAPipeGetsLines() {
        assertThat(progress(false, 0).lines())
                .containsExactly(
                        "iteration 0/4  NashConv 2.0000",
                        "iteration 1/4  NashConv 0.5000  150.0k episodes/s  1m30s left");
        assertThat(progress(true, 0))
                .contains("\r[####------------] 1/4  NashConv 0.5000  150.0k episodes/s  1m30s left")
                .containsOnlyOnce("\n");
    }

    @Test
    void aBudgetOfTimeTellsWhatIsLeft() {
        assertThat(progress(false, 600)).endsWith("9m29s left" + System.lineSeparator());
    }

    private static String progress(boolean terminal, double plannedSeconds) {
        StringWriter err = new StringWriter();
        try (Progress progress = new Progress(new PrintWriter(err), terminal, 4, plannedSeconds)) {
            progress.finished(Metrics.EMPTY
                    .with(Column.SECONDS, 1)
                    .with(Column.NASH_CONV, 2.0)
                    .with(Column.POPULATION_0, 1)
                    .with(Column.POPULATION_1, 1));
            progress.finished(Metrics.EMPTY
                    .with(Column.ITERATION, 1)
                    .with(Column.SECONDS, 31)
                    .with(Column.TRAINING_EPISODES, 4_500_000)
                    .with(Column.NASH_CONV, 0.5)
                    .with(Column.POPULATION_0, 2)
                    .with(Column.POPULATION_1, 2));
        }
        return err.toString();
    }
}
