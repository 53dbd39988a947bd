package dev.gamescape.run.evaluate;

import dev.gamescape.env.builtin.PhantomGame;
import dev.gamescape.exact.BatchPolicy;
import dev.gamescape.exact.EvaluationProgress;
import dev.gamescape.exact.PhantomEvaluator;
import dev.gamescape.exact.PolicyProbe;
import dev.gamescape.game.Policy;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.Network;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.policy.UniformPolicy;
import dev.gamescape.psro.Mixture;
import dev.gamescape.run.policy.LoadedPolicy;
import dev.gamescape.run.policy.PolicyLoader;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Any policies without memory in a phantom game. Results are empty for other games and policies. */
record PhantomPlay(PolicyLoader loader, double minReach, EvaluationProgress progress) {
    Optional<PhantomEvaluator.Result> exploitability(LoadedPolicy policy) {
        return measure(Stream.of(policy), evaluator -> evaluator.exploitability(mixtures(policy)));
    }

    /** What a policy earns in each seat. */
    Optional<double[]> values(LoadedPolicy own, LoadedPolicy other) {
        boolean uniform = other.mixture(0).policies().get(0) instanceof UniformPolicy;
        return measure(
                Stream.of(own, other),
                evaluator -> evaluator.valuesAgainst(mixtures(own), uniform ? null : mixtures(other)));
    }

    private <T> Optional<T> measure(Stream<LoadedPolicy> policies, Function<PhantomEvaluator, T> measure) {
        if (!(loader.game().rules().orElse(null) instanceof PhantomGame game)
                || !policies.flatMap(LoadedPolicy::members).allMatch(PolicyProbe::isMemoryless)) {
            return Optional.empty();
        }
        try {
            return Optional.of(measure.apply(
                    new PhantomEvaluator(game, minReach, loader.resources().workers(), progress)));
        } catch (PolicyProbe.DrawsException e) {
            return Optional.empty();
        }
    }

    private List<Mixture<BatchPolicy>> mixtures(LoadedPolicy policy) {
        return IntStream.range(0, 2)
                .mapToObj(seat -> new Mixture<>(
                        policy.mixture(seat).policies().stream()
                                .map(member -> batched(member, seat))
                                .toList(),
                        policy.mixture(seat).weights()))
                .toList();
    }

    private BatchPolicy batched(Policy policy, int seat) {
        if (policy instanceof NeuralPolicy network) {
            return rows -> {
                try (Tensors tensors = loader.backend().inFloat32().open()) {
                    return new Network(tensors, network).act(rows).probabilities();
                }
            };
        }
        PolicyProbe probe = new PolicyProbe(policy, seat, loader.resources().workers());
        return rows -> {
            double[][] answers = probe.probabilities(rows);
            float[] flat = new float[rows.rows() * rows.actions()];
            for (int at = 0; at < flat.length; at++) {
                flat[at] = (float) answers[at / rows.actions()][at % rows.actions()];
            }
            return flat;
        };
    }
}
