package dev.gamescape.rl.ppo;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import dev.gamescape.base.Seeds;
import dev.gamescape.base.Workers;
import dev.gamescape.nn.device.BatchLimits;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.Adam;
import dev.gamescape.nn.model.Network;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;

/**
 * The gradient steps of one update. The batch is shuffled into minibatches once, and every epoch takes a step on each.
 * A minibatch is cut into parts that suit the device, whose gradients are found side by side and added in a fixed
 * order. Nothing is read back until the last step is taken.
 */
public record GradientSteps(
        Network network, Adam optimiser, PpoSettings.Optimisation optimisation, BatchLimits limits, Workers workers) {
    private record LossAndGradient(NDArray loss, NDArray gradient) {
        LossAndGradient plus(LossAndGradient other) {
            return new LossAndGradient(loss.add(other.loss), gradient.add(other.gradient));
        }
    }

    /** The parts of each minibatch. */
    public List<List<TrainingBatch.Slice>> minibatches(TrainingBatch batch, long seed) {
        int[] units = batch.units();
        int minibatches = Math.min(units.length, optimisation.minibatches());
        for (int i = units.length - 1; minibatches > 1 && i > 0; i--) {
            int other = (int) (Seeds.uniform(Seeds.derive(seed, i)) * (i + 1));
            int unit = units[other];
            units[other] = units[i];
            units[i] = unit;
        }
        int rows = batch.rows() / minibatches;
        int width = network.architecture().widest();
        int parts = network.architecture().recurrent()
                ? limits.partsOf(rows, width, units.length / minibatches)
                : limits.partsOf(rows, width);
        return TrainingBatch.cut(units, minibatches)
                .map(own -> TrainingBatch.cut(own, Math.min(own.length, parts))
                        .map(batch::slice)
                        .toList())
                .toList();
    }

    /** Descends a loss, which {@code lossOf} uploads once for each part, and returns its last value. */
    public float take(
            Tensors tensors,
            List<List<TrainingBatch.Slice>> minibatches,
            BiFunction<Tensors, TrainingBatch.Slice, Loss> lossOf,
            double learningRate) {
        List<Loss[]> losses =
                minibatches.stream().map(parts -> new Loss[parts.size()]).toList();
        try (Tensors scope = tensors.nested()) {
            // A minibatch's loss is its share of the batch's, and so is its gradient's limit.
            NDArray maxNorm = optimisation.maxGradientNorm() == 0
                    ? null
                    : scope.upload(new float[] {(float) optimisation.maxGradientNorm() / minibatches.size()}, 1);
            if (!scope.isOnHost()) {
                prepare(scope, minibatches, lossOf, losses);
            }
            for (int step = 1; ; step++) {
                int minibatch = (step - 1) % minibatches.size();
                Loss[] parts = losses.get(minibatch);
                try (Tensors stepScope = scope.nested()) {
                    LossAndGradient total = gradient(stepScope, parts.length, part -> {
                        if (parts[part] == null) {
                            parts[part] = lossOf.apply(
                                    scope, minibatches.get(minibatch).get(part));
                        }
                        return parts[part];
                    });
                    optimiser.step(maxNorm == null ? total.gradient : clipped(total.gradient, maxNorm), learningRate);
                    if (step == optimisation.epochs() * minibatches.size()) {
                        return scope.read(total.loss)[0];
                    }
                }
            }
        }
    }

    /**
     * Uploads all parts side by side. A GPU would otherwise wait for one thread before each step of the first epoch.
     */
    @SuppressWarnings("try") // A part's own scope is there to free its temporaries.
    private void prepare(
            Tensors scope,
            List<List<TrainingBatch.Slice>> minibatches,
            BiFunction<Tensors, TrainingBatch.Slice, Loss> lossOf,
            List<Loss[]> into) {
        workers.forEach(minibatches.size(), minibatch -> {
            List<TrainingBatch.Slice> parts = minibatches.get(minibatch);
            workers.forEach(parts.size(), part -> {
                try (Tensors temporaries = scope.nested()) {
                    into.get(minibatch)[part] = lossOf.apply(scope, parts.get(part));
                }
            });
        });
    }

    @SuppressWarnings("try") // A part's own scope is there to free its graph.
    private LossAndGradient gradient(Tensors keeper, int parts, IntFunction<Loss> lossOf) {
        return workers
                .map(parts, part -> {
                    try (Tensors graph = keeper.nested()) {
                        Loss own = lossOf.apply(part);
                        NDList loss = new NDList();
                        NDArray gradient = network.gradient(own.inputs(), output -> {
                            loss.add(own.of(output));
                            return loss.head();
                        });
                        return new LossAndGradient(keeper.keep(loss.head().stopGradient()), keeper.keep(gradient));
                    }
                })
                .stream()
                .reduce(LossAndGradient::plus)
                .orElseThrow();
    }

    private static NDArray clipped(NDArray gradient, NDArray maxNorm) {
        return gradient.muli(maxNorm.div(gradient.dot(gradient).sqrt().maximum(maxNorm)));
    }
}
