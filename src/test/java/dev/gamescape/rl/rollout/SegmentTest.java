package dev.gamescape.rl.rollout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gamescape.base.Workers;
import dev.gamescape.env.tree.InformationStates;
import dev.gamescape.env.tree.Observations;
import dev.gamescape.game.ActionSpace;
import dev.gamescape.game.ObservationSpace;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.Architecture;
import dev.gamescape.nn.model.Network;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.solver.Vectors;
import dev.gamescape.testing.Networks;
import dev.gamescape.testing.Noise;
import dev.gamescape.testing.Played;
import dev.gamescape.testing.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SegmentTest {
    private static final int EPISODES = 14;

    /** One step of the first player's: its distribution, and the reward after it. */
    private record Step(double[] distribution, double reward) {}

    @ParameterizedTest
    @MethodSource("dev.gamescape.testing.Networks#all")
    void segmentsHoldEveryStepOnceWithItsRewardAndItsMemory(Architecture architecture) {
        Noise source = new Noise(architecture);
        NeuralPolicy policy = Networks.policy(architecture, 0);
        List<List<Step>> steps =
                Stream.<List<Step>>generate(ArrayList::new).limit(EPISODES).toList();
        boolean[] terminal = new boolean[EPISODES];
        int[][] policyOf = new int[2][EPISODES];
        Arrays.fill(policyOf[0], RolloutCollector.LEARNER);
        int segments = 0;
        try (Workers workers = new Workers(2);
                Tensors tensors = Backend.cpu().open();
                RolloutCollector.Batch batch = Played.collector(
                                new BatchedSimulator(source, Backend.cpu(), workers),
                                tensors,
                                0,
                                new Network(tensors, policy),
                                List.of(policy))
                        .begin(policyOf, 1, 20)) {
            for (; !batch.isOver(); segments++) {
                Rollout rollout = batch.nextSegment().get(0);
                assertThat(rollout.observations().rows()).isLessThanOrEqualTo(20 + 2 * EPISODES);
                for (Trajectory trajectory : rollout.trajectories()) {
                    terminal[trajectory.episode()] = trajectory.isTerminal();
                    steps.get(trajectory.episode()).addAll(stepsOf(rollout, trajectory));
                }
            }
            assertThat(batch.steps()).isEqualTo(2 * 2 * (3 + 4 + 5 + 6 + 7 + 8 + 9));
            assertThat(batch.payoffs(0)).startsWith(6, 10, 15);
        }
        assertThat(segments).isGreaterThan(2);
        for (int episode = 0; episode < EPISODES; episode++) {
            assertThat(terminal[episode]).isEqualTo(episode % 2 == 1);
            assertThat(steps.get(episode)).hasSize(Noise.length(episode));
            Observations seen = source.observations(episode);
            double[] memory = new double[architecture.memory()];
            for (int step = 0; step < Noise.length(episode); step++) {
                NeuralPolicy.Decision expected =
                        policy.act(Networks.features(seen, step), seen.legalActions(step), memory);
                memory = expected.memory();
                assertThat(steps.get(episode).get(step).distribution)
                        .containsExactly(expected.distribution(), within(1e-4));
                assertThat(steps.get(episode).get(step).reward).isEqualTo(step + 1);
            }
        }
    }

    @Test
    void aSegmentIsPlayedByTheWeightsOfTheLatestUpdate() {
        Architecture architecture = new Architecture(5, List.of(6), 3);
        NeuralPolicy updated = Networks.policy(architecture, 1);
        int[][] policyOf = new int[2][EPISODES];
        Arrays.fill(policyOf[0], RolloutCollector.LEARNER);
        try (Workers workers = new Workers(1);
                Tensors tensors = Backend.cpu().open()) {
            Network learner = new Network(tensors, Networks.policy(architecture, 0));
            BatchedSimulator simulator = new BatchedSimulator(new Noise(architecture), Backend.cpu(), workers);
            try (RolloutCollector.Batch batch = Played.collector(simulator, tensors, 0, learner, List.of(updated))
                    .begin(policyOf, 1, 2 * EPISODES)) {
                batch.nextSegment();
                learner.load(updated.parameters());
                Rollout rollout = batch.nextSegment().get(0);
                Observations rows = rollout.observations();
                int last = rows.rows() - 1;

                assertThat(Vectors.of(3, i -> rollout.outputs().distributions()[3 * last + i]))
                        .containsExactly(
                                updated.act(rows.observation(last), rows.legalActions(last), new double[0])
                                        .distribution(),
                                within(1e-4));
            }
        }
    }

    private static List<Step> stepsOf(Rollout rollout, Trajectory trajectory) {
        int outputs = rollout.architecture().head().outputs();
        int[] moves = trajectory.moves();
        return IntStream.range(0, moves.length)
                .mapToObj(step -> new Step(
                        Vectors.of(
                                outputs,
                                i -> rollout.outputs()
                                        .distributions()[moves[step] / rollout.movesPerRow() * outputs + i]),
                        step == moves.length - 1 ? trajectory.lastReward() : trajectory.reward(step)))
                .toList();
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
        double[] memory = policy.act(rows.observation(states.numberOf("1")), both, new double[6])
                .memory();
        float[] later = rows.observation(states.numberOf("1pb"));

        assertThat((double) kuhn.tables().of(policy, 0)[2 * states.numberOf("1pb")])
                .isCloseTo(policy.act(later, both, memory).distribution()[0], within(1e-5))
                .isNotCloseTo(policy.act(later, both, new double[6]).distribution()[0], within(1e-4));
    }
}
