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
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Tag("slow")
class RemoteShardsTest {
    private static final int EPISODES = 12;

    private final AtomicInteger ended = new AtomicInteger();

    @ParameterizedTest
    @MethodSource("dev.gamescape.testing.Networks#all")
    void shardsPlayedElsewhereGiveTheSameBits(Architecture architecture) {
        try (Workers workers = new Workers(2)) {
            BatchedSimulator here = new BatchedSimulator(new Noise(architecture), Backend.cpu(), workers, 6, null);
            BatchedSimulator spread = new BatchedSimulator(here.source(), Backend.cpu(), workers, 6, through(here));
            List<NeuralPolicy> policies = List.of(Networks.policy(architecture, 1), Networks.policy(architecture, 2));

            assertThat(spread.match(policies, EPISODES, 3))
                    .usingRecursiveComparison()
                    .withComparatorForType(Float::compare, Float.class)
                    .isEqualTo(here.match(policies, EPISODES, 3));
            assertThat(segments(spread, policies, 0))
                    .usingRecursiveComparison()
                    .withComparatorForType(Float::compare, Float.class)
                    .isEqualTo(segments(here, policies, 0));
            assertThat(ended.getAndSet(0)).isEqualTo(12);

            // Twelve steps a shard hold the shorter pairs of episodes, and not the longer.
            assertThat(segments(spread, policies, 72))
                    .usingRecursiveComparison()
                    .withComparatorForType(Float::compare, Float.class)
                    .isEqualTo(segments(here, policies, 72));
            assertThat(ended.get()).isBetween(1, 5);
        }
    }

    private RemoteShards through(BatchedSimulator executor) {
        return batch -> IntStream.range(0, batch.plan().shards())
                .mapToObj(index ->
                        Optional.ofNullable(executor.play(batch, index)).map(this::sent))
                .toList();
    }

    private PlayedShard sent(PlayedShard shard) {
        ended.incrementAndGet();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(shard);
            out.flush();
            return (PlayedShard) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        } catch (IOException | ClassNotFoundException e) {
            throw new AssertionError(e);
        }
    }

    private static List<Object> segments(Simulator simulator, List<NeuralPolicy> policies, int segmentSteps) {
        int[][] policyOf = new int[2][EPISODES];
        Arrays.fill(policyOf[0], RolloutCollector.LEARNER);
        Arrays.setAll(policyOf[1], episode -> episode % 2);
        List<Object> seen = new ArrayList<>();
        try (Tensors tensors = Backend.cpu().open();
                RolloutCollector.Batch batch = simulator
                        .collector(
                                Map.of(0, new Network(tensors, policies.get(0))), List.of(List.of(), policies), tensors)
                        .begin(policyOf, 5, segmentSteps)) {
            while (!batch.isOver()) {
                seen.add(List.copyOf(batch.nextSegment().values()));
            }
            seen.addAll(List.of(batch.payoffs(0), batch.payoffs(1), batch.steps()));
        }
        return seen;
    }
}
