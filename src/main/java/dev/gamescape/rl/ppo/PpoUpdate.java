package dev.gamescape.rl.ppo;

import static java.util.Objects.requireNonNull;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import dev.gamescape.base.Workers;
import dev.gamescape.nn.device.BatchLimits;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.Adam;
import dev.gamescape.nn.model.Network;
import java.util.List;

/**
 * The gradient steps of one update. The batch is cut into parts that suit the device, whose gradients are found side by
 * side and added in a fixed order. Nothing is read back until the last step is taken.
 */
public record PpoUpdate(PpoSettings settings, BatchLimits batchLimits, Workers workers) {
    private record LossAndGradient(NDArray loss, NDArray gradient) {
        LossAndGradient plus(LossAndGradient other) {
            return new LossAndGradient(loss.add(other.loss), gradient.add(other.gradient));
        }
    }

    /** Improves the network on the batch that it played, and returns the last loss. */
    @SuppressWarnings("try") // A part's own scope is there to free its graph.
    public float take(
            Tensors tensors, Network network, Adam optimiser, TrainingBatch batch, double entropyWeight, double rate) {
        int rows = batch.observations().rows();
        int parts = batchLimits.partsOf(rows, network.architecture().widest());
        PpoLoss.Weights weights = new PpoLoss.Weights(settings.clip(), entropyWeight, settings.valueWeight());
        PpoLoss[] losses = new PpoLoss[parts];
        try (Tensors scope = tensors.nested()) {
            LossAndGradient total = null;
            for (int epoch = 0; epoch < settings.epochs(); epoch++) {
                List<LossAndGradient> partResults = workers.map(parts, part -> {
                    try (Tensors own = scope.nested()) {
                        if (losses[part] == null) {
                            losses[part] = new PpoLoss(
                                    scope,
                                    batch,
                                    Workers.cut(rows, parts, part),
                                    Workers.cut(rows, parts, part + 1),
                                    weights);
                        }
                        return lossAndGradient(scope, network, losses[part]);
                    }
                });
                total = partResults.stream().reduce(LossAndGradient::plus).orElseThrow();
                optimiser.step(total.gradient(), rate);
            }
            return scope.read(requireNonNull(total).loss())[0];
        }
    }

    private static LossAndGradient lossAndGradient(Tensors keeper, Network network, PpoLoss ppo) {
        NDList loss = new NDList();
        NDArray gradient = network.gradient(ppo.inputs(), output -> {
            loss.add(ppo.of(output));
            return loss.head();
        });
        return new LossAndGradient(keeper.keep(loss.head().stopGradient()), keeper.keep(gradient));
    }
}
