package dev.gamescape.oracle.neural;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gamescape.nn.model.Architecture;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.nn.model.Safetensors;
import dev.gamescape.psro.Iteration;
import dev.gamescape.run.store.StoredRun;
import dev.gamescape.testing.Cli;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a main learner keeps from one iteration to the next. */
class ContinuationTest {
    @TempDir
    Path folder;

    /** The last iteration of self-play with two steps of Adam an update. */
    private Iteration<NeuralPolicy> trained(String name, int iterations, String... flags) {
        Cli.ok(
                "train",
                "--game=kuhn",
                "--method=mmd",
                Cli.TINY,
                "--iterations=" + iterations,
                List.of(flags),
                "--out",
                folder.resolve(name));
        return last(name);
    }

    private Iteration<NeuralPolicy> last(String name) {
        List<Iteration<NeuralPolicy>> all = StoredRun.open(folder.resolve(name))
                .iterations((file, player) -> Safetensors.decode(file, new Architecture(11, List.of(8), 2)));
        return all.get(all.size() - 1);
    }

    private static NeuralPolicy member(Iteration<NeuralPolicy> iteration) {
        return iteration.growth().members().get(0).policy();
    }

    private static NeuralPolicy learner(Iteration<NeuralPolicy> iteration) {
        return iteration.learners().get(0).policy();
    }

    @Test
    void theOptimiserCountsOnThroughIterationsAndResumptionsAndNoMemberHoldsIt() {
        String[] flags = {"--set=oracle.epochs=2", "--set=oracle.minibatches=1", "--set=oracle.weightAveraging=1"};
        Iteration<NeuralPolicy> whole = trained("whole", 3, flags);
        trained("cut", 1, flags);
        Cli.ok("resume", folder.resolve("cut"), "--iterations=3");

        assertThat(learner(whole).training().moments().steps()).isEqualTo(3 * 4 * 2);
        assertThat(member(whole).training()).isNull();
        assertThat(last("cut").learners()).usingRecursiveComparison().isEqualTo(whole.learners());
    }

    /** The first update of a run does not depend on how many follow. */
    @Test
    void aMemberHasTheMeanOfItsLearnersWeights() {
        float[] first = member(trained("one", 1, "--set=oracle.updates=1")).parameters();
        Iteration<NeuralPolicy> two = trained("two", 1, "--set=oracle.updates=2", "--set=oracle.weightAveraging=1");
        float[] second = learner(two).training().parameters();

        float[] mean = new float[first.length];
        for (int index = 0; index < mean.length; index++) {
            mean[index] = (first[index] + second[index]) / 2;
        }
        assertThat(second).isNotEqualTo(first);
        assertThat(member(two).parameters()).containsExactly(mean, within(1e-6f));
    }
}
