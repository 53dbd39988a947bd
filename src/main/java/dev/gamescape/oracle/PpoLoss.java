package dev.gamescape.oracle;

import ai.djl.ndarray.NDArray;
import dev.gamescape.engine.Tensors;
import dev.gamescape.policy.Inputs;
import dev.gamescape.policy.Network;
import org.jspecify.annotations.Nullable;

/** PPO's loss on one batch. All that it needs is uploaded once, so evaluating it moves nothing to or from the host. */
final class PpoLoss {
    private final Inputs inputs;
    private final NDArray gains;
    private final NDArray losses;
    private final NDArray entropyWeights;
    private final NDArray valueWeights;
    private final NDArray targets;
    private final NDArray highestRatio;
    private final NDArray lowestRatio;
    private @Nullable NDArray playedLogProbabilities;

    PpoLoss(Tensors tensors, Batch batch, double clip, double entropyWeight, double valueWeight) {
        int rows = batch.observations().rows();
        int actions = batch.observations().actions();
        inputs = Inputs.upload(tensors, batch.observations());
        gains = tensors.upload(batch.gains(), rows, actions);
        losses = tensors.upload(batch.losses(), rows, actions);
        entropyWeights = tensors.upload(times(batch.shares(), entropyWeight), rows, 1);
        valueWeights = tensors.upload(times(batch.shares(), valueWeight), rows, 1);
        targets = tensors.upload(batch.targets(), rows, 1);
        highestRatio = tensors.upload(new float[] {(float) (1 + clip)});
        lowestRatio = tensors.upload(new float[] {(float) (1 - clip)});
    }

    /** The loss as a scalar. At the first call the network must still be the one that played the batch. */
    NDArray of(Network network) {
        Network.Output output = network.forward(inputs);
        NDArray logProbabilities = output.logProbabilities();
        if (playedLogProbabilities == null) {
            playedLogProbabilities = logProbabilities.stopGradient();
        }
        NDArray ratio = logProbabilities.sub(playedLogProbabilities).exp();
        NDArray surrogate = ratio.minimum(highestRatio)
                .mul(gains)
                .add(ratio.maximum(lowestRatio).mul(losses));
        NDArray negativeEntropy = logProbabilities.exp().mul(logProbabilities).mul(entropyWeights);
        NDArray valueError = output.values().sub(targets).square().mul(valueWeights);
        return negativeEntropy.sub(surrogate).sum().add(valueError.sum());
    }

    private static float[] times(float[] values, double factor) {
        float[] products = new float[values.length];
        for (int i = 0; i < values.length; i++) {
            products[i] = (float) (factor * values[i]);
        }
        return products;
    }
}
