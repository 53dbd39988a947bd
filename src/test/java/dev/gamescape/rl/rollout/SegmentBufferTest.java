package dev.gamescape.rl.rollout;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gamescape.base.Workers;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.Architecture;
import dev.gamescape.nn.model.Network;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.testing.Networks;
import dev.gamescape.testing.Noise;
import dev.gamescape.testing.Played;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SegmentBufferTest {
    @ParameterizedTest
    @MethodSource("dev.gamescape.testing.Networks#all")
    void aRolloutIsTheSameWhateverItsBuffersHeldBeforeOrHoldLater(Architecture architecture) {
        NeuralPolicy policy = Networks.policy(architecture, 0);
        try (Workers workers = new Workers(1);
                Tensors tensors = Backend.cpu().open()) {
            Simulator simulator = new BatchedSimulator(new Noise(architecture), Backend.cpu(), workers, 1, null);
            Supplier<RolloutCollector> fresh =
                    () -> Played.collector(simulator, tensors, 0, new Network(tensors, policy), List.of(policy));
            RolloutCollector reused = fresh.get();

            Played.of(reused, 0, new int[20], 1);
            Rollout between = Played.of(reused, 0, new int[5], 2).rollout();
            Played.of(reused, 0, new int[20], 3);

            assertThat(contents(between))
                    .usingRecursiveComparison()
                    .isEqualTo(contents(Played.of(fresh.get(), 0, new int[5], 2).rollout()));
        }
    }

    private static List<Object> contents(Rollout rollout) {
        return List.of(
                IntStream.range(0, rollout.observations().rows())
                        .mapToObj(row -> Networks.features(rollout.observations(), row))
                        .toList(),
                rollout.outputs(),
                rollout.actions(),
                rollout.trajectories().stream().map(Trajectory::moves).toList());
    }
}
