package dev.gamescape.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.gamescape.game.State;
import dev.gamescape.game.Turn;
import dev.gamescape.testing.Cli;
import dev.gamescape.testing.Processes;
import dev.gamescape.testing.RunFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class ApiTest {
    private static final Trainer TINY = new Trainer()
            .game("kuhn")
            .set("device", "cpu")
            .set("network.hidden", List.of(8))
            .set("oracle.updates", 4)
            .set("oracle.episodes", 64)
            .set("meta.episodes", 50)
            .set("iterations", 5);

    @TempDir
    Path folder;

    @Test
    void aCancelledRunResumesToWhatTheCommandLineGives() throws IOException {
        Cancellation cancellation = new Cancellation();
        List<Integer> heard = new ArrayList<>();
        Trainer trainer = TINY.onProgress(progress -> {
            heard.add(progress.iteration());
            if (progress.iteration() == 2) {
                cancellation.cancel();
            }
        });
        assertThatThrownBy(() -> trainer.cancelledBy(cancellation).train(folder.resolve("api")))
                .isInstanceOf(CancellationException.class);
        assertThat(heard).containsExactly(0, 1, 2);
        assertThat(trainer.resume(folder.resolve("api")).nashConv()).isPresent();
        assertThat(heard).containsExactly(0, 1, 2, 3, 4, 5);

        Cli.ok("train", Cli.TINY, "--game=kuhn", "--iterations=5", "--out", folder.resolve("cli"));
        RunFiles.assertSameResult(folder.resolve("api"), folder.resolve("cli"));
    }

    @Test
    void theCallerHearsThatADamagedRunWasRolledBack() throws IOException {
        List<String> notices = new ArrayList<>();
        Trainer trainer = TINY.set("iterations", 2).onNotice(notices::add).onProgress(progress -> {});
        trainer.train(folder);
        trainer.resume(folder);
        assertThat(notices).isEmpty();

        Files.writeString(folder.resolve("policies/player1-0002.safetensors"), "damaged");
        assertThat(trainer.resume(folder).iteration()).isEqualTo(2);
        assertThat(notices).hasSize(2);
        assertThat(notices.get(0)).contains("player1-0002.safetensors");
        assertThat(notices.get(1)).contains("back to iteration 1");
    }

    @Test
    void oneTrainerServesSeveralThreads() throws IOException {
        Stream.of("a", "b")
                .map(name -> CompletableFuture.supplyAsync(() -> TINY.train(folder.resolve(name))))
                .toList()
                .forEach(CompletableFuture::join);
        RunFiles.assertSameResult(folder.resolve("a"), folder.resolve("b"));
    }

    @Test
    void agentsOnManyThreadsPlayKuhnAtItsKnownValue() {
        Population population = Population.load(Path.of("models/kuhn"));
        double mean = IntStream.range(0, 60_000)
                .parallel()
                .mapToDouble(episode -> {
                    State state = population.game().newState();
                    state.apply(episode % 3);
                    state.apply((episode + 1 + episode / 3 % 2) % 3);
                    List<Agent> agents = List.of(population.agent(0, episode), population.agent(1, episode));
                    while (state.turn() != Turn.OVER) {
                        state.apply(
                                agents.get(state.turn() == Turn.FIRST ? 0 : 1).act(state));
                    }
                    return state.payoff(0);
                })
                .average()
                .orElseThrow();
        assertThat(mean).isCloseTo(-1.0 / 18, within(0.02));
    }

    @Test
    void badInputSaysSo() {
        assertThatThrownBy(() -> TINY.set("oracle.update", 1).train(folder))
                .hasMessageContaining("oracle.updates")
                .isInstanceOfSatisfying(
                        GamescapeException.class,
                        e -> assertThat(e.isBadInput()).isTrue());
    }

    @Test
    void aRunOfBalanceIsLeftToTheCommands() throws IOException {
        Path run = RunFiles.copy(Path.of("src/test/resources/runs/format-6-balance"), folder);

        assertThatThrownBy(() -> new Trainer().resume(run)).hasMessageContaining("the commands balance and resume");
    }

    @Test
    void theManualsSnippetRunsAndOnlyItPrints() throws Exception {
        String snippet =
                Files.readString(Path.of("docs/java.md")).split("```java\n")[2].split("```")[0];
        Files.writeString(
                folder.resolve("Snippet.java"),
                "import dev.gamescape.api.*; import dev.gamescape.game.*; import java.nio.file.*;"
                        + "class Snippet { public static void main(String[] a) {\n" + snippet + "}}");
        // These are the host program's to set. The tests' class path has two logging back ends.
        ProcessBuilder host = new ProcessBuilder(Processes.java(
                "-Dslf4j.internal.verbosity=ERROR",
                "--enable-native-access=ALL-UNNAMED",
                "-Dsun.misc.unsafe.memory.access=allow",
                "Snippet.java"));
        try (Processes processes = new Processes(folder)) {
            String printed = processes.ended(processes.start(host.directory(folder.toFile())), 0);
            assertThat(printed).matches("(iteration \\d+, NashConv \\S+\n){11}(pass|bet)\n");
        }
    }
}
