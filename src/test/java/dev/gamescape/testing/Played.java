package dev.gamescape.testing;

import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.Network;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.rl.rollout.OpponentTraces;
import dev.gamescape.rl.rollout.Rollout;
import dev.gamescape.rl.rollout.RolloutCollector;
import dev.gamescape.rl.rollout.Simulator;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** One whole batch of a learner in one seat, against frozen opponents. */
public record Played(Rollout rollout, double[] payoffs, OpponentTraces traces) {
    public static Played of(
            Simulator simulator,
            Tensors tensors,
            int player,
            Network learner,
            List<NeuralPolicy> opponents,
            int[] opponentOf,
            long seed) {
        return of(collector(simulator, tensors, player, learner, opponents), player, opponentOf, seed);
    }

    public static RolloutCollector collector(
            Simulator simulator, Tensors tensors, int player, Network learner, List<NeuralPolicy> opponents) {
        return simulator.collector(
                Map.of(player, learner),
                player == 0 ? List.of(List.of(), opponents) : List.of(opponents, List.of()),
                tensors);
    }

    public static Played of(RolloutCollector collector, int player, int[] opponentOf, long seed) {
        int[][] policyOf = {opponentOf.clone(), opponentOf.clone()};
        Arrays.fill(policyOf[player], RolloutCollector.LEARNER);
        int[][] profiles = IntStream.rangeClosed(
                        0, Arrays.stream(opponentOf).max().orElseThrow())
                .mapToObj(member -> new int[] {member, member})
                .toArray(int[][]::new);
        try (RolloutCollector.Batch batch = collector.begin(policyOf, seed, 0)) {
            return new Played(
                    batch.nextSegment().values().iterator().next(),
                    batch.payoffs(player),
                    batch.traces(player, profiles, opponentOf));
        }
    }

    /** An episode's steps that can be learned from, in order. */
    public int[] steps(int episode) {
        return IntStream.range(0, rollout.size())
                .filter(step -> rollout.episode(step) == episode && !rollout.isOpen(step))
                .toArray();
    }
}
