package dev.gamescape.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gamescape.base.Workers;
import dev.gamescape.builtin.Games;
import dev.gamescape.engine.Backend;
import dev.gamescape.oracle.Draft;
import dev.gamescape.oracle.Request;
import dev.gamescape.oracle.Stint;
import dev.gamescape.psro.Iteration;
import dev.gamescape.psro.Match;
import dev.gamescape.psro.Psro;
import dev.gamescape.settings.Assignment;
import dev.gamescape.settings.Settings;
import dev.gamescape.simulation.PayoffEstimate;
import dev.gamescape.store.RunWriter;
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
class SavingTest {
    @TempDir
    Path folder;

    private final Workers workers = new Workers(1);

    private Workbench<?> bench(String simulator) {
        Settings settings = new Settings(Stream.of(
                        "game=kuhn",
                        "oracle.updates=12",
                        "oracle.episodes=64",
                        "meta.episodes=20",
                        "diversity.weight=0.5",
                        "simulator=" + simulator)
                .map(Assignment::parse)
                .toList());
        return Workbench.of(settings, Games.open("kuhn"), Backend.cpu(), workers);
    }

    /** Dies after some pieces of work, and counts those that it has finished. */
    private record Mortal<P>(Site<P> site, int lifetime, AtomicInteger done) implements Site<P> {
        private void live(int age) {
            if (age == lifetime) {
                throw new CancellationException();
            }
            done.incrementAndGet();
        }

        @Override
        public Stint<P> work(Request<P> request, Draft draft, double seconds) {
            live(done.get());
            return site.work(request, draft, seconds);
        }

        @Override
        public List<PayoffEstimate> play(List<Match<P>> block, int episodes) {
            live(done.get());
            return site.play(block, episodes);
        }

        @Override
        public int blocks(int matches) {
            return matches;
        }
    }

    @ParameterizedTest
    @CsvSource({"tree, 1", "tree, 7", "batched, 8", "tree, 15", "tree, 26"})
    void anIterationThatDiesGoesOnWhereItWas(String simulator, int lifetime) {
        dieAndGoOn(bench(simulator), lifetime);
    }

    private <P> void dieAndGoOn(Workbench<P> bench, int lifetime) {
        Psro<P> unbroken = bench.loop();
        List<Iteration<P>> before =
                List.of(unbroken.step(2).iteration(), unbroken.step(2).iteration());
        AtomicInteger done = new AtomicInteger();
        try (RunWriter writer = RunWriter.create(folder, bench.settings(), bench.game(), null)) {
            Function<Integer, Psro.Step<P>> attempt = limit -> {
                Site<P> site = new Mortal<>(new Site.Here<>(bench.domain()), limit, done);
                Psro<P> loop = bench.loop(
                        new SavingOracle<>(bench.domain(), site, writer.drafts(), 0),
                        episodes -> new SavingReferee<>(site, episodes, writer.drafts(), 0));
                loop.replay(before);
                return loop.step(2);
            };
            assertThatThrownBy(() -> attempt.apply(lifetime)).isInstanceOf(CancellationException.class);

            assertThat(attempt.apply(-1)).usingRecursiveComparison().isEqualTo(unbroken.step(2));
            assertThat(done).as("two responses of 12 updates, and five matches").hasValue(29);
        }
    }

    @Test
    void aTaskTakesOnlyTheGpuThatItWasGiven() {
        assertThat(Outpost.device("auto", true, 3)).isEqualTo("cuda:3");
        assertThat(Outpost.device("cuda:0", true, 3)).isEqualTo("cuda:3");
        assertThat(List.of(
                        Outpost.device("auto", true, null),
                        Outpost.device("cpu", true, 3),
                        Outpost.device("auto", false, 3)))
                .containsOnly("cpu");
        assertThatThrownBy(() -> Outpost.device("cuda", true, null))
                .hasMessageContaining("spark.task.resource.gpu.amount");
    }
}
