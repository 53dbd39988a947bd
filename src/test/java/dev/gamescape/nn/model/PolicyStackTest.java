package dev.gamescape.nn.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gamescape.game.ActionSpace;
import dev.gamescape.game.ObservationSpace;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.device.BatchLimits;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.testing.Networks;
import dev.gamescape.testing.NoTensorLeft;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Populations beyond what one call, or the device, may hold. */
class PolicyStackTest {
    private static final Architecture SHAPE =
            new Architecture(ObservationSpace.floats(4), List.of(), List.of(6), true, false, ActionSpace.discrete(3));

    private final List<NeuralPolicy> policies = LongStream.range(0, 40)
            .mapToObj(seed -> Networks.policy(SHAPE, seed))
            .toList();

    private static Tensors withRoomFor(int tiles) {
        return Backend.cpu()
                .with(new BatchLimits(1, 1, 1, 1, tiles * SHAPE.parameters(), 0, 1, false))
                .open();
    }

    @Test
    void aTilingKeepsToItsLimit() {
        Random random = new Random(0);
        for (int trial = 0; trial < 200; trial++) {
            int active = 1 + random.nextInt(8);
            int[] policyOfRow = IntStream.range(0, 1 + random.nextInt(5000))
                    .map(row -> random.nextInt(1 + random.nextInt(active)))
                    .toArray();
            assertThat(Tiling.of(policyOfRow, active, 2 * active, height -> height))
                    .singleElement()
                    .satisfies(call -> assertThat(call.policyOfTile()).hasSizeLessThanOrEqualTo(2 * active));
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
