package dev.gamescape.oracle;

import static java.util.Objects.requireNonNull;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import dev.gamescape.base.Workers;
import dev.gamescape.engine.Portions;
import dev.gamescape.engine.Tensors;
import dev.gamescape.policy.Network;
import java.util.List;

/**
 * The gradient steps of one update. The batch is cut into parts that suit the device, whose gradients are found side by
 * side and added in a fixed order. Nothing is read back until the last step is taken.
 */
record Epochs(PpoSettings settings, Portions portions, Workers workers) {
    private record Slope(NDArray loss, NDArray gradient) {
        Slope plus(Slope other) {
            return new Slope(loss.add(other.loss), gradient.add(other.gradient));
        }
    }

    /** Improves the network on the batch that it played, and returns the last loss. */
    @SuppressWarnings("try") // A part's own scope is there to free its graph.
    float take(Tensors tensors, Network network, Adam optimiser, Batch batch, double entropyWeight, double rate) {
        int rows = batch.observations().rows();
        int parts = portions.partsOf(rows, network.architecture().widest());
        PpoLoss.Weights weights = new PpoLoss.Weights(settings.clip(), entropyWeight, settings.valueWeight());
        PpoLoss[] losses = new PpoLoss[parts];
        try (Tensors scope = tensors.nested()) {
            Slope total = null;
            for (int epoch = 0; epoch < settings.epochs(); epoch++) {
                List<Slope> slopes = workers.map(parts, part -> {
                    try (Tensors own = scope.nested()) {
                        if (losses[part] == null) {
                            losses[part] = new PpoLoss(
                                    scope,
                                    batch,
                                    Workers.cut(rows, parts, part),
                                    Workers.cut(rows, parts, part + 1),
                                    weights);
                        }
                        return slope(scope, network, losses[part]);
                    }
                });
                total = slopes.stream().reduce(Slope::plus).orElseThrow();
                optimiser.step(total.gradient(), rate);
            }
            return scope.read(requireNonNull(total).loss())[0];
        }
    }

    private static Slope slope(Tensors keeper, Network network, PpoLoss ppo) {
        NDList loss = new NDList();
        NDArray gradient = network.gradient(ppo.inputs(), output -> {
            loss.add(ppo.of(output));
            return loss.head();
        });
        return new Slope(keeper.keep(loss.head().stopGradient()), keeper.keep(gradient));
    }
}
