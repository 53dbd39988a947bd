package dev.gamescape.run.train;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gamescape.base.Workers;
import dev.gamescape.env.builtin.Games;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.psro.Iteration;
import dev.gamescape.psro.Match;
import dev.gamescape.psro.Oracle;
import dev.gamescape.psro.OracleRequest;
import dev.gamescape.psro.OracleResult;
import dev.gamescape.psro.Psro;
import dev.gamescape.rl.rollout.PayoffEstimate;
import dev.gamescape.run.family.OwnParts;
import dev.gamescape.run.family.RunComponents;
import dev.gamescape.run.settings.Assignment;
import dev.gamescape.run.settings.Settings;
import dev.gamescape.run.store.RunWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Work that was stored inside an iteration is not done again, and changes no result. */
class CheckpointingTest {
    @TempDir
    Path folder;

    private final Workers workers = new Workers(1);

    private RunComponents<?> components(String simulator, int episodes) {
        Settings settings = new Settings(Stream.of(
                        "game=kuhn",
                        "oracle.updates=12",
                        "oracle.episodes=64",
                        "meta.episodes=" + episodes,
                        "diversity.weight=0.5",
                        "simulator=" + simulator)
                .map(Assignment::parse)
                .toList());
        return RunComponents.of(settings, Games.open("kuhn"), Backend.cpu(), workers);
    }

    /** Dies after some pieces of work, and counts those that it has finished. */
    private record Mortal<P>(TaskRunner<P> runner, int lifetime, AtomicInteger done) implements TaskRunner<P> {
        private void live(int age) {
            if (age == lifetime) {
                throw new CancellationException();
            }
            done.incrementAndGet();
        }

        @Override
        public OracleResult<P> work(OracleRequest<P> request, Oracle.Checkpoint checkpoint, double seconds) {
            live(done.get());
            return runner.work(request, checkpoint, seconds);
        }

        @Override
        public List<PayoffEstimate> play(List<Match<P>> block, int episodes) {
            live(done.get());
            return runner.play(block, episodes);
        }

        @Override
        public int blocks(int matches) {
            return matches;
        }
    }

    @ParameterizedTest
    @CsvSource({"tree, 1, 12", "tree, 7, 12", "batched, 4, 3", "tree, 15, 12", "tree, 26, 12"})
    void anIterationThatDiesGoesOnWhereItWas(String simulator, int lifetime, int piecesOfAResponse) {
        // Where episodes are replaced, 12 updates are streams of five, five and two batches.
        dieAndGoOn(components(simulator, 20), lifetime, 2 * piecesOfAResponse + 5);
    }

    /** A batch of 64 episodes holds four matches of 16. */
    @Test
    void soDoesOneWhoseMatchesShareBatches() {
        dieAndGoOn(components("batched", 16), 7, 2 * 3 + 2);
    }

    private <P> void dieAndGoOn(RunComponents<P> components, int lifetime, int pieces) {
        Psro<P> unbroken = components.loop();
        List<Iteration<P>> before =
                List.of(unbroken.step(2).iteration(), unbroken.step(2).iteration());
        AtomicInteger done = new AtomicInteger();
        try (RunWriter writer = RunWriter.create(folder, components.settings(), components.game(), null)) {
            Function<Integer, Psro.Step<P>> attempt = limit -> {
                TaskRunner<P> runner = new Mortal<>(new TaskRunner.Local<>(components.family()), limit, done);
                Psro<P> loop = components.loop(
                        new CheckpointingOracle<>(components.family(), runner, writer.partialResults(), 0),
                        episodes -> new CheckpointingEvaluator<>(
                                runner,
                                episodes,
                                components.family().payoffEvaluator(episodes).matchesPerBatch(),
                                writer.partialResults(),
                                0),
                        OwnParts.NONE);
                loop.replay(before);
                return loop.step(2);
            };
            assertThatThrownBy(() -> attempt.apply(lifetime)).isInstanceOf(CancellationException.class);

            assertThat(attempt.apply(-1)).usingRecursiveComparison().isEqualTo(unbroken.step(2));
            assertThat(done)
                    .as("those of two responses, and the batches of five matches")
                    .hasValue(pieces);
        }
    }

    @Test
    void aTaskTakesOnlyTheGpuThatItWasGiven() {
        assertThat(ExecutorContext.device("auto", true, "3")).isEqualTo("cuda:3");
        assertThat(ExecutorContext.device("cuda:0", true, "3")).isEqualTo("cuda:3");
        assertThat(List.of(
                        ExecutorContext.device("auto", true, null),
                        ExecutorContext.device("cpu", true, "MIG-1"),
                        ExecutorContext.device("auto", false, "3")))
                .containsOnly("cpu");
        assertThatThrownBy(() -> ExecutorContext.device("cuda", true, null))
                .hasMessageContaining("spark.task.resource.gpu.amount");
    }
}
