package dev.gamescape.env.python;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gamescape.base.Workers;
import dev.gamescape.cli.Main;
import dev.gamescape.env.batch.Episodes;
import dev.gamescape.solver.Vectors;
import dev.gamescape.testing.Processes;
import dev.gamescape.testing.Python;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What an environment does over a worker's life: holding a resource, changing its ways, and hanging. */
@Tag("slow")
class LifetimeTest {
    private final List<String> notices = new CopyOnWriteArrayList<>();

    @TempDir
    Path folder;

    @BeforeEach
    void requirePettingZoo() throws InterruptedException {
        Python.require("pettingzoo");
    }

    private PythonGame open(String name) {
        return new PythonGame(new PythonInterpreter(Python.PATH, 60), "pettingzoo:" + name, false, notices::add);
    }

    /** Heads against tails in the odd episodes, and heads against heads in the others. */
    private static double[] play(PythonGame game, int count) {
        float[][] actions = new float[2][count];
        IntStream.range(0, count).forEach(episode -> actions[1][episode] = episode % 2);
        try (Workers one = new Workers(1);
                Episodes live = game.episodes(one).orElseThrow().begin(0, count, 0)) {
            while (IntStream.range(0, count).anyMatch(episode -> live.isActing(episode, 0))) {
                live.step(actions);
            }
            return Vectors.of(count, episode -> live.payoff(episode, 0));
        }
    }

    @Test
    void anEnvironmentWithOneInstanceAProcessPlaysABatchAndIsClosed() {
        try (PythonGame game = open("zoo_patched(locks='" + folder + "')")) {
            assertThat(play(game, 5)).containsExactly(2, -1, 2, -1, 2);
            assertThat(folder).isNotEmptyDirectory();
        }
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aGameThatStopsBeingConstantSumOrEndingIsNamed() {
        try (PythonGame game = open("zoo_patched(tax_after=20,endless_after=30)")) {
            assertThat(game.isConstantSum()).isTrue();
            assertThatThrownBy(() -> IntStream.range(0, 20).forEach(batch -> play(game, 1)))
                    .hasMessageContaining("every episode ends");
            assertThat(notices)
                    .satisfiesExactly(
                            first -> assertThat(first).contains("stopped being constant-sum: an episode paid (2, -3)"),
                            second -> assertThat(second).contains("has not ended after 200 steps"));
        }
    }

    @Test
    void aWorkerDoesNotPlayAFileThatWasPatchedAfterTheOthersBegan() throws IOException {
        Path file = Files.copy(Path.of("src/test/python/zoo_patched.py"), folder.resolve("patched.py"));
        try (PythonGame game = open(file.toString())) {
            game.restart();
            Files.writeString(file, Files.readString(file).replace("[[2, -1]", "[[20, -1]"));
            assertThatThrownBy(() -> play(game, 1)).hasMessageContaining("was edited while it was being played");
        }
    }

    @Test
    void aWorkerThatHoldsTheGilEndsWithItsKilledParent() throws Exception {
        Path file = Files.writeString(folder.resolve("stuck.py"), """
                import ctypes, os, pathlib
                pathlib.Path(__file__).with_name("new").write_text(str(os.getpid()))
                os.rename(pathlib.Path(__file__).with_name("new"), pathlib.Path(__file__).with_name("pid"))
                libc = ctypes.PyDLL(None)
                libc.sigblock(-1)
                libc.sleep(300)
                """);
        Process parent = new ProcessBuilder(Processes.java(
                        Main.class.getName(), "check-game", "--game=pettingzoo:" + file, "--python", Python.PATH))
                .start();
        while (parent.isAlive() && !Files.exists(folder.resolve("pid"))) {
            Thread.sleep(50);
        }
        ProcessHandle worker = ProcessHandle.of(Long.parseLong(Files.readString(folder.resolve("pid"))))
                .orElseThrow();
        try {
            parent.destroyForcibly().waitFor();
            // A process that has ended has no command, even while nobody has collected its exit code.
            for (int wait = 0; wait < 600 && worker.info().command().isPresent(); wait++) {
                Thread.sleep(50);
            }
            assertThat(worker.info().command()).isEmpty();
        } finally {
            worker.destroyForcibly();
        }
    }
}
