package dev.gamescape.rl.ppo;

import static org.assertj.core.api.Assertions.assertThat;

import ai.djl.pytorch.jni.JniUtils;
import dev.gamescape.base.Workers;
import dev.gamescape.env.batch.EpisodeSource;
import dev.gamescape.env.batch.RulesSource;
import dev.gamescape.env.builtin.Games;
import dev.gamescape.game.Game;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.device.BatchLimits;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.Architecture;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.rl.rollout.BatchedSimulator;
import dev.gamescape.rl.rollout.Rollout;
import dev.gamescape.rl.rollout.RolloutCollector;
import dev.gamescape.solver.Vectors;
import dev.gamescape.testing.Noise;
import dev.gamescape.testing.Played;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mockito.MockedStatic;
import org.mockito.Mockito;

/**
 * Counts what an update and a step of simulation ask of the engine, where DJL crosses into native code, with the work
 * in the portions that a GPU gets. docs/performance.md quotes these counts.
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

    /** A GPU's limits, except that few rows do not act in plain Java, and no convolution's are padded. */
    private static final BatchLimits ON_DEVICE = new BatchLimits(
            BatchLimits.CUDA.rows(),
            BatchLimits.CUDA.parts(),
            BatchLimits.CUDA.maxRows(),
            BatchLimits.CUDA.episodes(),
            BatchLimits.CUDA.numbers(),
            0,
            1);

    /** Twelve decisions for each player in every episode. */
    private final Game game = Games.open("goofspiel(cards=13)").rules().orElseThrow();

    private final Architecture shape = new Architecture(game.observationSize(), List.of(8, 8), game.actionCount());

    record Traffic(int calls, int uploads, int readBacks) {}

    private static Traffic of(Runnable work) {
        List<String> names = new ArrayList<>();
        try (MockedStatic<JniUtils> counting = Mockito.mockStatic(
                JniUtils.class, Mockito.withSettings().stubOnly().defaultAnswer(call -> {
                    names.add(call.getMethod().getName());
                    return call.callRealMethod();
                }))) {
            work.run();
        }
        int uploads = Collections.frequency(names, "createNdFromByteBuffer");
        int readBacks = Collections.frequency(names, "getByteBuffer");
        names.removeAll(NO_COMPUTING);
        return new Traffic(names.size() - uploads - readBacks, uploads, readBacks);
    }

    /** The traffic of playing one batch, and of learning from it. */
    private List<Traffic> update(int episodes, int opponents, int epochs) {
        return update(shape, workers -> new RulesSource(game, workers), episodes, opponents, epochs);
    }

    private static List<Traffic> update(
            Architecture shape, Function<Workers, EpisodeSource> source, int episodes, int opponents, int epochs) {
        Backend backend = Backend.cpu().with(ON_DEVICE);
        try (Workers workers = new Workers(1);
                Tensors tensors = backend.open()) {
            PpoLearner learner = new PpoLearner(
                    tensors,
                    NeuralPolicy.random(shape, -1),
                    new PpoSettings(
                            new PpoSettings.Discount(1, 1),
                            new PpoSettings.Objective(0.2, 1, 0),
                            new PpoSettings.Optimisation(epochs, 1, 0)),
                    backend.batchLimits(),
                    workers);
            RolloutCollector collector = Played.collector(
                    new BatchedSimulator(source.apply(workers), backend, workers),
                    tensors,
                    0,
                    learner.network(),
                    LongStream.range(0, opponents)
                            .mapToObj(seed -> NeuralPolicy.random(shape, seed))
                            .toList());
            int[] opponentOf = IntStream.range(0, episodes)
                    .map(episode -> episode * opponents / episodes)
                    .toArray();
            List<Rollout> played = new ArrayList<>();
            Traffic playing =
                    of(() -> played.add(Played.of(collector, 0, opponentOf, 0).rollout()));
            return List.of(
                    playing,
                    of(() -> learner.learn(
                            played.get(0), Vectors.of(episodes, any -> 1), new Coefficients(0.01, 0.1), 0, false)));
        }
    }

    @Test
    void noCountGrowsWithTheShardsEpisodesOrWithTheOpponents() {
        List<Traffic> small = update(16, 1, 2);

        assertThat(update(2 * ON_DEVICE.episodes(), 1, 2)).isEqualTo(small);
        assertThat(update(512, 100, 2)).isEqualTo(small);
        System.out.println("Twelve steps in two shards, and an update of two epochs: " + small);
    }

    @ParameterizedTest
    @MethodSource("dev.gamescape.testing.Networks#all")
    void norDoesOneWithAnyOtherNetwork(Architecture network) {
        Function<Workers, EpisodeSource> source = workers -> new Noise(network);
        List<Traffic> small = update(network, source, 28, 1, 2);

        assertThat(update(network, source, 280, 1, 2)).isEqualTo(small);
        assertThat(update(network, source, 280, 40, 2)).isEqualTo(small);
    }

    @Test
    void aStepReadsBackOncePerSeatAndAnUpdateOnceHoweverManyItsEpochs() {
        List<Traffic> traffic = update(64, 3, 1);
        Traffic longer = update(64, 3, 5).get(1);
        int steps = 2 * 12;

        assertThat(traffic.get(0).readBacks()).isEqualTo(2 * steps);
        assertThat(traffic.get(0).uploads()).isEqualTo(5 * steps);
        assertThat(List.of(traffic.get(1).uploads(), longer.uploads())).containsOnly(5);
        assertThat(List.of(traffic.get(1).readBacks(), longer.readBacks())).containsOnly(1);
    }
}
