package dev.gamescape.nn.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gamescape.env.tree.Observations;
import dev.gamescape.game.ActionSpace;
import dev.gamescape.game.ObservationSpace;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.device.BatchLimits;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.testing.Networks;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The engine, the stack and plain Java share a forward pass but none of its arithmetic, so each checks the others. */
class InferenceTest {
    private static final String ALL = "dev.gamescape.testing.Networks#all";
    private static final int SEATS = 24;
    private static final Architecture RECURRENT = new Architecture(
            ObservationSpace.floats(70), List.of(), List.of(90, 7), true, false, ActionSpace.discrete(3));

    private static List<NeuralPolicy> policies(Architecture architecture, int count) {
        return LongStream.range(0, count)
                .mapToObj(seed -> Networks.policy(architecture, seed))
                .toList();
    }

    private static Tensors open(int numbers, int javaWork) {
        return Backend.cpu()
                .with(new BatchLimits(1, 1, 1, 1, numbers, javaWork, 1, true))
                .open();
    }

    /** From few seats to all of them act at each step, and now and then one begins a new episode. */
    private static void followsPlainJava(DeviceNetworks networks, List<NeuralPolicy> policies) {
        Architecture architecture = networks.architecture();
        int outputs = architecture.head().outputs();
        Random random = new Random(0);
        int[] policyOf = random.ints(SEATS, 0, policies.size()).toArray();
        float[][] memory = new float[SEATS][architecture.memory()];
        try (Inference inference = new Inference(networks, SEATS)) {
            for (int share : new int[] {1, 1, 2, 12, 2, 1, 8, 3}) {
                int[] seats = IntStream.range(0, SEATS)
                        .filter(seat -> seat == 5 || random.nextInt(share) == 0)
                        .toArray();
                Observations rows = Networks.rows(architecture, seats.length, random.nextLong());
                int[] policyOfRow =
                        Arrays.stream(seats).map(seat -> policyOf[seat]).toArray();

                PolicyOutputs found = inference.act(new Inference.Rows(rows, policyOfRow, seats));

                for (int row = 0; row < seats.length; row++) {
                    HostNetwork.Decision expected = policies.get(policyOfRow[row])
                            .onHost()
                            .act(rows.features(row), rows.legalActions(row), memory[seats[row]]);
                    assertThat(Arrays.copyOfRange(found.distributions(), row * outputs, (row + 1) * outputs))
                            .containsExactly(expected.distribution(), within(1e-4f));
                    assertThat(found.values()[row]).isCloseTo(expected.value(), within(1e-3f));
                    if (networks instanceof Network && share == 3) {
                        assertThat(inference.previousState(seats[row]))
                                .containsExactly(memory[seats[row]], within(1e-4f));
                    }
                    memory[seats[row]] = expected.memory();
                }
                if (share > 1) {
                    inference.forget(seats[0]);
                    memory[seats[0]] = new float[architecture.memory()];
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource(ALL)
    void aNetworkAndAStackFollowPlainJavaFromStepToStep(Architecture architecture) {
        List<NeuralPolicy> policies = policies(architecture, 3);
        try (Tensors tensors = open(1 << 26, 0)) {
            followsPlainJava(new Network(tensors, policies.get(0)), policies.subList(0, 1));
            followsPlainJava(new PolicyStack(tensors, policies), policies);
        }
    }

    @Test
    void memoryMovesBetweenTheDeviceAndJavaWithTheNumberOfRows() {
        List<NeuralPolicy> policies = policies(RECURRENT, 3);
        try (Tensors tensors = open(1 << 26, 250_000)) {
            Network network = new Network(tensors, policies.get(0));
            assertThat(network.hostRows()).isBetween(3, 6);

            followsPlainJava(network, policies.subList(0, 1));
            followsPlainJava(new PolicyStack(tensors, policies), policies);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5, 16, 30})
    void everyRowGetsItsOwnPolicysAnswerHoweverFewTilesACallMayHave(int tiles) {
        List<NeuralPolicy> policies = policies(RECURRENT, 20);
        try (Tensors tensors = open(tiles * RECURRENT.parameters(), 0)) {
            followsPlainJava(new PolicyStack(tensors, policies), policies);
        }
    }

    @ParameterizedTest
    @MethodSource(ALL)
    void theDeviceDrawsTheActionsThatTheHostWould(Architecture architecture) {
        List<NeuralPolicy> policies = policies(architecture, 3);
        ActionHead head = architecture.head();
        int components = head.components();
        Observations rows = Networks.rows(architecture, SEATS, 1);
        int[] policyOfRow = new Random(1).ints(SEATS, 0, 3).toArray();
        double[] uniform = new Random(2).doubles((long) SEATS * components).toArray();
        float[] noise = new float[uniform.length];
        IntStream.range(0, noise.length).forEach(at -> noise[at] = head.noise(uniform[at]));
        try (Tensors tensors = open(1 << 26, 0);
                Inference inference = new Inference(new PolicyStack(tensors, policies), SEATS)) {

            Inference.Choices drawn = inference.sample(
                    new Inference.Rows(
                            rows, policyOfRow, IntStream.range(0, SEATS).toArray()),
                    noise);

            for (int row = 0; row < SEATS; row++) {
                HostNetwork.Decision expected = policies.get(policyOfRow[row])
                        .onHost()
                        .act(rows.features(row), rows.legalActions(row), new float[architecture.memory()]);
                for (int at = row * components; at < (row + 1) * components; at++) {
                    assertThat(drawn.actions()[at])
                            .isCloseTo(
                                    head.sample(expected.distribution(), 0, at % components, uniform[at]),
                                    within(1e-3f));
                }
                assertThat((double) drawn.logProbabilities()[row])
                        .isCloseTo(
                                head.logProbability(expected.distribution(), 0, drawn.actions(), row * components),
                                within(1e-2));
                assertThat(drawn.values()[row]).isCloseTo(expected.value(), within(1e-3f));
            }
        }
    }

    @Test
    void theExtremeDrawsTakeTheFirstAndTheLastLegalOption() {
        Architecture architecture = new Architecture(1, List.of(2), 5);
        Observations rows = architecture.newRows();
        boolean[] legal = {false, true, true, true, false};
        rows.add(new float[] {1}, legal);
        rows.add(new float[] {1}, legal);
        float[] noise = {architecture.head().noise(0), architecture.head().noise(Math.nextDown(1.0))};
        try (Tensors tensors = open(1 << 26, 0);
                Inference inference = new Inference(new Network(tensors, NeuralPolicy.random(architecture, 0)), 0)) {

            assertThat(inference
                            .sample(new Inference.Rows(rows, new int[2], new int[2]), noise)
                            .actions())
                    .containsExactly(1, 3);
        }
    }
}
