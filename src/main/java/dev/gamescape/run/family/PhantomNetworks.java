package dev.gamescape.run.family;

import dev.gamescape.base.Workers;
import dev.gamescape.env.builtin.PhantomGame;
import dev.gamescape.exact.BatchPolicy;
import dev.gamescape.exact.EvaluationProgress;
import dev.gamescape.exact.PhantomEvaluator;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.Network;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.psro.Mixture;
import java.util.List;
import java.util.Optional;

/** The adapter between a run's networks and the {@link PhantomEvaluator}. */
public record PhantomNetworks(PhantomGame game, List<Mixture<BatchPolicy>> mixtures) {
    /** Empty unless this is a phantom game, and every policy a network that acts on the observation alone. */
    public static <P> Optional<PhantomNetworks> of(
            RunComponents<P> components, List<Mixture<P>> mixtures, Backend backend) {
        if (!(components.game().rules().orElse(null) instanceof PhantomGame game)
                || !mixtures.stream()
                        .flatMap(mixture -> mixture.policies().stream())
                        .allMatch(PhantomNetworks::isMemoryless)) {
            return Optional.empty();
        }
        return Optional.of(new PhantomNetworks(
                game,
                mixtures.stream()
                        .map(mixture -> new Mixture<>(
                                mixture.policies().stream()
                                        .map(policy -> batchPolicy((NeuralPolicy) policy, backend))
                                        .toList(),
                                mixture.weights()))
                        .toList()));
    }

    private static boolean isMemoryless(Object policy) {
        return policy instanceof NeuralPolicy network && !network.architecture().recurrent();
    }

    private static BatchPolicy batchPolicy(NeuralPolicy policy, Backend backend) {
        return observations -> {
            try (Tensors tensors = backend.inFloat32().open()) {
                return new Network(tensors, policy).act(observations).probabilities();
            }
        };
    }

    public PhantomEvaluator.Result exploitability(double minReach, Workers workers, EvaluationProgress progress) {
        return new PhantomEvaluator(game, minReach, workers, progress).exploitability(mixtures);
    }
}
