package dev.gamescape.rl.ppo;

import static org.assertj.core.api.Assertions.assertThat;

import ai.djl.ndarray.NDArray;
import ai.djl.pytorch.jni.JniUtils;
import dev.gamescape.base.Workers;
import dev.gamescape.game.ActionSpace;
import dev.gamescape.game.ObservationSpace;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.device.BatchLimits;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.Architecture;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.rl.rollout.BatchedSimulator;
import dev.gamescape.rl.rollout.Rollout;
import dev.gamescape.rl.rollout.RolloutCollector;
import dev.gamescape.solver.Vectors;
import dev.gamescape.testing.Networks;
import dev.gamescape.testing.Noise;
import dev.gamescape.testing.Played;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mockito.MockedStatic;
import org.mockito.Mockito;

/**
 * Counts what playing and learning ask of the engine, where DJL crosses into native code. The limits are a GPU's, and
 * the update is as the recipes have it: in minibatches, with a magnet, a clipped gradient and diagnostics.
 * docs/performance.md quotes these counts.
 */
@Tag("slow")
class TrafficTest {
    private static final Set<String> NO_COMPUTING = Set.of(
            "getShape",
            "getDataType",
            "getDevice",
            "getLayout",
            "getSparseFormat",
            "requiresGrad",
            "deleteNDArray",
            "setGradMode",
            "setNumThreads");

    /** Enough that no step is left to plain Java. */
    private static final int EPISODES = 1024;

    private static final int MINIBATCHES = 4;

    /** In each of the first three steps, both players act in every episode of {@link Noise}. */
    private static final int STEPS = 3;

    record Traffic(int calls, int uploads, int readBacks, long numbersRead) {}

    private static Traffic of(Runnable work) {
        List<String> names = new ArrayList<>();
        List<NDArray> read = new ArrayList<>();
        try (MockedStatic<JniUtils> counting = Mockito.mockStatic(
                JniUtils.class, Mockito.withSettings().stubOnly().defaultAnswer(call -> {
                    names.add(call.getMethod().getName());
                    if (call.getMethod().getName().equals("getByteBuffer")) {
                        read.add(call.getArgument(0));
                        call.<NDArray>getArgument(0).getShape();
                    }
                    return call.callRealMethod();
                }))) {
            work.run();
        }
        int uploads = Collections.frequency(names, "createNdFromByteBuffer");
        names.removeAll(NO_COMPUTING);
        return new Traffic(
                names.size() - uploads - read.size(),
                uploads,
                read.size(),
                read.stream().mapToLong(NDArray::size).sum());
    }

    /** A learner against frozen opponents, in one shard: three steps, and the update from them. */
    private static List<Traffic> traffic(Architecture shape, int episodes, int opponents, int epochs) {
        Backend backend = Backend.cpu().with(episodes < EPISODES ? Networks.ALL_ON_DEVICE : BatchLimits.CUDA);
        try (Workers workers = new Workers(1);
                Tensors tensors = backend.open()) {
            PpoLearner learner = new PpoLearner(
                    tensors,
                    NeuralPolicy.random(shape, -1),
                    new PpoSettings(
                            new PpoSettings.Discount(1, 1),
                            new PpoSettings.Objective(0.2, 1, 0.3),
                            new PpoSettings.Optimisation(epochs, MINIBATCHES, 1)),
                    backend.batchLimits(),
                    workers);
            int[][] policyOf = new int[2][episodes];
            Arrays.fill(policyOf[0], RolloutCollector.LEARNER);
            Arrays.setAll(policyOf[1], episode -> episode * opponents / episodes);
            List<NeuralPolicy> frozen = LongStream.range(0, opponents)
                    .mapToObj(seed -> NeuralPolicy.random(shape, seed))
                    .toList();
            List<Rollout> played = new ArrayList<>();
            try (RolloutCollector.Batch batch = Played.collector(
                            new BatchedSimulator(new Noise(shape), backend, workers, 1, null),
                            tensors,
                            0,
                            learner.network(),
                            frozen)
                    .begin(policyOf, 0, STEPS * episodes)) {
                return List.of(
                        of(() -> played.addAll(batch.nextSegment().values())),
                        of(() -> learner.learn(
                                played.get(0), Vectors.of(episodes, any -> 1), new Coefficients(0.01, 0.1), 0, true)));
            }
        }
    }

    private static List<Integer> calls(List<Traffic> traffic) {
        return traffic.stream()
                .flatMap(each -> List.of(each.calls, each.uploads, each.readBacks).stream())
                .toList();
    }

    private static Architecture dense(boolean recurrent) {
        return new Architecture(
                ObservationSpace.floats(20), List.of(), List.of(8, 8), recurrent, false, ActionSpace.discrete(50));
    }

    @ParameterizedTest
    @MethodSource("dev.gamescape.testing.Networks#all")
    void noCountGrowsWithTheEpisodesOrWithTheOpponents(Architecture network) {
        List<Integer> small = calls(traffic(network, 16, 2, 1));

        assertThat(calls(traffic(network, 64, 4, 1))).isEqualTo(small);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aStepReadsBackOnceForEachActorAndThenOnlyWhatWasDrawn(boolean recurrent) {
        Traffic playing = traffic(dense(recurrent), EPISODES, 1, 1).get(0);
        System.out.println(STEPS + " steps, " + (recurrent ? "with" : "without") + " memory: " + playing);

        // A drawn action comes with its log-probability and the value. Without memory, the first step looks for equal
        // rows, and so reads their distributions. With it, the learner's states are read once, as the segment ends.
        int drawn = 2 * EPISODES * 3;
        long once = recurrent ? EPISODES * 8 + drawn : 2 * EPISODES * (50 + 1);
        assertThat(playing.readBacks).isEqualTo(2 * STEPS + (recurrent ? 1 : 0));
        assertThat(playing.numbersRead).isEqualTo(once + 2 * drawn);
        // The observations, the masks and the noise; the opponents' numbers; and the first step's states.
        assertThat(playing.uploads).isEqualTo(STEPS * (2 * 3 + 1) + (recurrent ? 2 * 2 : -2));
    }

    @Test
    void anUpdateUploadsEachMinibatchOnceHoweverManyItsEpochs() {
        Traffic update = traffic(dense(false), EPISODES, 4, 1).get(1);
        Traffic longer = traffic(dense(false), EPISODES, 4, 5).get(1);
        System.out.println("An update of one epoch: " + update);

        // Observations, masks, actions, and two sets of targets; the gradient's limit; and the rows of the diagnostics.
        assertThat(List.of(update.uploads, longer.uploads)).containsOnly(5 * MINIBATCHES + 1 + 2);
        assertThat(List.of(update.readBacks, longer.readBacks)).containsOnly(2);
    }
}
