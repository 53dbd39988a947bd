package dev.gamescape.rl.rollout;

import dev.gamescape.game.Policy;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.Network;
import dev.gamescape.nn.model.NeuralPolicy;
import java.util.List;
import java.util.Map;

/** Plays on the tree where all who play are networks. Any other policy has no table, and so needs live episodes. */
public record TreeOrBatchedSimulator(TreeSimulator tree, BatchedSimulator batched) implements Simulator {
    @Override
    public PayoffEstimate match(List<? extends Policy> policies, int episodes, long seed) {
        return (areNetworks(policies) ? tree : batched).match(policies, episodes, seed);
    }

    @Override
    public RolloutCollector collector(
            Map<Integer, Network> learners, List<? extends List<? extends Policy>> frozen, Tensors tensors) {
        boolean networks = frozen.stream().allMatch(TreeOrBatchedSimulator::areNetworks);
        return (networks ? tree : batched).collector(learners, frozen, tensors);
    }

    private static boolean areNetworks(List<? extends Policy> policies) {
        return policies.stream().allMatch(NeuralPolicy.class::isInstance);
    }
}
