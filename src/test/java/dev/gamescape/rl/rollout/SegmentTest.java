package dev.gamescape.rl.rollout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.gamescape.base.Workers;
import dev.gamescape.env.tree.InformationStates;
import dev.gamescape.env.tree.Observations;
import dev.gamescape.game.ActionSpace;
import dev.gamescape.game.ObservationSpace;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.Architecture;
import dev.gamescape.nn.model.HostNetwork;
import dev.gamescape.nn.model.Network;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.solver.Vectors;
import dev.gamescape.testing.Networks;
import dev.gamescape.testing.Noise;
import dev.gamescape.testing.Played;
import dev.gamescape.testing.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class SegmentTest {
    private static final int EPISODES = 14;

    /** One step of the first player's, as a rollout has it. */
    private record Step(float[] seen, float[] action, float logProbability, double reward, int next, float nextValue) {
        static Step of(Rollout rollout, int step, int components) {
            float[] action = new float[components];
            IntStream.range(0, components).forEach(at -> action[at] = rollout.action(step, at));
            int next = rollout.next(step);
            return new Step(
                    rollout.observations().features(rollout.row(step)),
                    action,
                    rollout.logProbability(step),
                    rollout.reward(step),
                    next,
                    next < 0 ? 0 : rollout.value(next));
        }
    }

    static Stream<Arguments> networksAndWaves() {
        return Networks.all().flatMap(network -> Stream.of(1, 3).map(waves -> Arguments.of(network, waves)));
    }

    private static RolloutCollector.Batch begin(
            Simulator simulator, Tensors tensors, Network learner, int episodes, int segmentSteps, int waves) {
        int[][] policyOf = new int[2][episodes];
        Arrays.fill(policyOf[0], RolloutCollector.LEARNER);
        return Played.collector(simulator, tensors, 0, learner, List.of(learner.freeze()))
                .begin(policyOf, 1, segmentSteps, waves);
    }

    @ParameterizedTest
    @MethodSource("networksAndWaves")
    void segmentsHoldEveryStepOnceWithItsRewardAndItsMemory(Architecture architecture, int waves) {
        Noise source = new Noise(architecture);
        NeuralPolicy policy = Networks.policy(architecture, 0);
        Map<Integer, List<Step>> steps = new HashMap<>();
        Map<List<Integer>, float[]> memories = new HashMap<>();
        // Waves of three also have the device draw the actions.
        Backend backend = waves == 1 ? Backend.cpu() : Backend.cpu().with(Networks.ALL_ON_DEVICE);
        int segments = 0;
        try (Workers workers = new Workers(2);
                Tensors tensors = backend.open()) {
            Network learner = new Network(tensors, policy);
            try (RolloutCollector.Batch batch =
                    begin(new BatchedSimulator(source, backend, workers), tensors, learner, EPISODES, 20, waves)) {
                for (; !batch.isOver(); segments++) {
                    Rollout rollout = batch.nextSegment().get(learner);
                    assertThat(rollout.observations().rows()).isLessThanOrEqualTo(20 + 2 * EPISODES);
                    Set<Integer> met = new HashSet<>();
                    for (int step = 0; step < rollout.size(); step++) {
                        List<Step> own = steps.computeIfAbsent(rollout.episode(step), first -> new ArrayList<>());
                        if (met.add(rollout.episode(step))) {
                            memories.put(
                                    List.of(rollout.episode(step), own.size()),
                                    rollout.memory(step, architecture.memory()));
                        }
                        if (!rollout.isOpen(step)) {
                            own.add(Step.of(
                                    rollout, step, architecture.actions().components()));
                        }
                    }
                }
                assertThat(batch.steps()).isEqualTo(2 * 2 * (3 + 4 + 5 + 6 + 7 + 8 + 9));
                steps.forEach((episode, own) ->
                        assertThat(batch.payoffs(0)[episode]).isEqualTo(own.size() * (own.size() + 1) / 2.0));
            }
        }

        assertThat(segments).isGreaterThan(2);
        assertThat(steps).hasSize(EPISODES);
        for (int number = 0; number < EPISODES; number++) {
            Observations seen = source.observations(number);
            int episode = steps.keySet().stream()
                    .filter(each -> Arrays.equals(steps.get(each).get(0).seen, seen.features(0)))
                    .findAny()
                    .orElseThrow();
            assertThat(steps.get(episode)).hasSize(Noise.length(number));
            isAsPlainJavaPlays(policy, seen, steps.get(episode), step -> memories.get(List.of(episode, step)));
            assertThat(steps.get(episode).get(Noise.length(number) - 1).next == Rollout.TERMINAL)
                    .isEqualTo(number % 2 == 1);
        }
    }

    private static void isAsPlainJavaPlays(
            NeuralPolicy policy, Observations seen, List<Step> steps, IntFunction<float[]> memoryBefore) {
        float[] memory = new float[policy.architecture().memory()];
        for (int time = 0; time < steps.size(); time++) {
            Step step = steps.get(time);
            if (memoryBefore.apply(time) != null) {
                assertThat(memoryBefore.apply(time)).containsExactly(memory, within(1e-4f));
            }
            HostNetwork.Decision expected = policy.onHost().act(seen.features(time), seen.legalActions(time), memory);
            memory = expected.memory();
            assertThat((double) step.logProbability)
                    .isCloseTo(
                            policy.architecture().head().logProbability(expected.distribution(), 0, step.action, 0),
                            within(1e-2));
            assertThat(step.reward).isEqualTo(time + 1);
            if (step.next != Rollout.TERMINAL) {
                assertThat(step.nextValue)
                        .isCloseTo(
                                policy.onHost()
                                        .act(seen.features(time + 1), seen.legalActions(time + 1), memory)
                                        .value(),
                                within(1e-3f));
            }
        }
    }

    @Test
    void finishedEpisodesAreReplacedAndTheLongOnesStillCountInFull() {
        Architecture architecture = new Architecture(5, List.of(6), 3);
        int episodes = 7 * 40;
        try (Workers workers = new Workers(1);
                Tensors tensors = Backend.cpu().open()) {
            Network learner = new Network(tensors, Networks.policy(architecture, 0));
            Simulator simulator = new BatchedSimulator(new Noise(architecture), Backend.cpu(), workers, 1, null);
            try (RolloutCollector.Batch batch = begin(simulator, tensors, learner, episodes, 0, 5)) {
                List<Long> learned = new ArrayList<>();
                while (!batch.isOver()) {
                    assertThat(batch.waves()).isEqualTo(learned.size());
                    Rollout rollout = batch.nextSegment().get(learner);
                    learned.add(IntStream.range(0, rollout.size())
                            .filter(step -> !rollout.isOpen(step))
                            .count());
                }

                // An episode has 6 steps on average, and the first player is paid 1, 2, 3 and so on.
                assertThat(learned)
                        .hasSize(5)
                        .allSatisfy(steps -> assertThat(steps).isCloseTo(6L * episodes / 5, withinPercentage(35)));
                assertThat(learned.stream().mapToLong(steps -> steps).sum()).isEqualTo(6 * episodes);
                assertThat(Vectors.sum(batch.payoffs(0))).isEqualTo(40 * (6 + 10 + 15 + 21 + 28 + 36 + 45));
            }
        }
    }

    @Test
    void aSegmentIsPlayedByTheWeightsOfTheLatestUpdate() {
        Architecture architecture = new Architecture(5, List.of(6), 3);
        NeuralPolicy updated = Networks.policy(architecture, 1);
        try (Workers workers = new Workers(1);
                Tensors tensors = Backend.cpu().open()) {
            Network learner = new Network(tensors, Networks.policy(architecture, 0));
            Simulator simulator = new BatchedSimulator(new Noise(architecture), Backend.cpu(), workers);
            try (RolloutCollector.Batch batch = begin(simulator, tensors, learner, EPISODES, 2 * EPISODES, 1)) {
                batch.nextSegment();
                learner.load(updated.parameters());

                Rollout rollout = batch.nextSegment().get(learner);

                int last = rollout.size() - 1;
                Observations rows = rollout.observations();
                double[] expected = Networks.distribution(
                        updated, rows.observation(rollout.row(last)), rows.legalActions(rollout.row(last)));
                assertThat(Math.exp(rollout.logProbability(last)))
                        .isCloseTo(expected[(int) rollout.action(last, 0)], within(1e-4));
            }
        }
    }

    @Test
    void aTableOfAPolicyWithMemoryFollowsEachHistory() {
        Table kuhn = Table.of("kuhn");
        Architecture architecture = new Architecture(
                ObservationSpace.floats(11), List.of(), List.of(6), true, false, ActionSpace.discrete(2));
        NeuralPolicy policy = Networks.policy(architecture, 3);
        InformationStates states = kuhn.tree().informationStates(0);
        Observations rows = states.observations();
        boolean[] both = {true, true};
        float[] memory = policy.onHost()
                .act(rows.observation(states.numberOf("1")), both, new float[6])
                .memory();
        float[] later = rows.observation(states.numberOf("1pb"));

        assertThat(kuhn.tables().of(policy, 0)[2 * states.numberOf("1pb")])
                .isCloseTo(policy.onHost().act(later, both, memory).distribution()[0], within(1e-5f))
                .isNotCloseTo((float) Networks.distribution(policy, later, both)[0], within(1e-4f));
    }
}
