package dev.gamescape.nn.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gamescape.env.tree.Observations;
import dev.gamescape.game.ActionSpace;
import dev.gamescape.game.ObservationSpace;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.device.BatchLimits;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.solver.Vectors;
import dev.gamescape.testing.Networks;
import dev.gamescape.testing.NoTensorLeft;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Populations beyond what one call, or the device, may hold. */
class PolicyStackTest {
    private static final Architecture SHAPE =
            new Architecture(ObservationSpace.floats(4), List.of(), List.of(6), true, false, ActionSpace.discrete(3));

    private final List<NeuralPolicy> policies = LongStream.range(0, 40)
            .mapToObj(seed -> Networks.policy(SHAPE, seed))
            .toList();

    private static Tensors withRoomFor(int tiles) {
        return Backend.cpu()
                .with(new BatchLimits(1, 1, 1, 1, tiles * SHAPE.parameters(), 0, 1))
                .open();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5, 16, 30})
    void everyRowGetsItsOwnPolicysAnswerHoweverFewTilesACallMayHave(int tiles) {
        Random random = new Random(tiles);
        int[] policyOfRow = IntStream.range(0, 300)
                .map(row -> random.nextInt(1 + random.nextInt(40)))
                .toArray();
        Observations rows = Networks.rows(SHAPE, 300, 1);
        float[] memory = new float[300 * 6];
        IntStream.range(0, memory.length).forEach(i -> memory[i] = (float) Math.sin(i));
        try (Tensors tensors = withRoomFor(tiles)) {
            PolicyOutputs found = new PolicyStack(tensors, policies).act(rows, policyOfRow, memory);
            for (int row = 0; row < 300; row++) {
                int at = row;
                NeuralPolicy.Decision expected = policies.get(policyOfRow[row])
                        .act(rows.observation(row), rows.legalActions(row), Vectors.of(6, i -> memory[at * 6 + i]));
                assertThat(Vectors.of(3, i -> found.distributions()[at * 3 + i]))
                        .containsExactly(expected.distribution(), within(1e-4));
                assertThat(Vectors.of(6, i -> found.memory()[at * 6 + i]))
                        .containsExactly(expected.memory(), within(1e-4));
            }
        }
    }

    @Test
    void aTilingKeepsToItsLimit() {
        Random random = new Random(0);
        for (int trial = 0; trial < 200; trial++) {
            int active = 1 + random.nextInt(8);
            int[] policyOfRow = IntStream.range(0, 1 + random.nextInt(5000))
                    .map(row -> random.nextInt(1 + random.nextInt(active)))
                    .toArray();
            assertThat(Tiling.of(policyOfRow, active, 2 * active, height -> height)
                            .policyOfTile()
                            .length)
                    .isLessThanOrEqualTo(2 * active);
        }
    }

    @Test
    void aDeviceKeepsOnlySoManyPoliciesAndStillGivesEachRow() {
        try (Tensors tensors = withRoomFor(1)) {
            StackedWeights weights = new StackedWeights(tensors, policies);
            for (int policy = 0; policy < 40; policy++) {
                try (Tensors scope = tensors.nested()) {
                    assertThat(scope.read(weights.fromKept(scope, new int[] {policy, 0, policy})))
                            .startsWith(policies.get(policy).parameters())
                            .containsSequence(policies.get(0).parameters())
                            .endsWith(policies.get(policy).parameters());
                }
            }
            assertThat(NoTensorLeft.liveTensors()).isEqualTo(8);
        }
    }
}
