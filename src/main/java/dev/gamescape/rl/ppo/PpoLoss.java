package dev.gamescape.rl.ppo;

import ai.djl.ndarray.NDArray;
import ai.djl.nn.Activation;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.Architecture;
import dev.gamescape.nn.model.Network;
import dev.gamescape.nn.model.NetworkInputs;
import org.jspecify.annotations.Nullable;

/**
 * PPO's loss on some rows of a batch: the clipped surrogate, the entropy, the KL divergence from a magnet policy, and
 * the value's squared error. All that it needs is uploaded once, so evaluating it moves nothing to or from the host.
 */
public final class PpoLoss implements Loss {
    private final NetworkInputs inputs;
    private final PolicyLoss policyLoss;
    private final NDArray valueWeights;
    private final NDArray returns;

    /** The part of the loss that depends on the action head. */
    interface PolicyLoss {
        /** The sum over the rows, from the head's inputs as [outputs, rows]. */
        NDArray of(NDArray logits);
    }

    /** What a {@link PolicyLoss} is made from. The magnet's logits are for the same rows. */
    record Source(
            TrainingBatch batch,
            int[] rows,
            PpoSettings.Objective settings,
            double entropyWeight,
            @Nullable NDArray magnet) {
        /** Lines that hold each row's share of the steps, times a weight. */
        Lines.Entry shares(double weight) {
            return (line, row) -> batch.targets().shares()[row] * (float) weight;
        }
    }

    /** A loss whose tensors belong to {@code tensors}. */
    public PpoLoss(
            Tensors tensors,
            TrainingBatch batch,
            TrainingBatch.Slice slice,
            PpoSettings.Objective settings,
            double entropyWeight,
            @Nullable Network magnet) {
        Architecture architecture = batch.rollout().architecture();
        inputs = NetworkInputs.upload(
                tensors, architecture, batch.rollout().observations().select(slice.rows()), slice.sequences());
        Source source = new Source(
                batch,
                slice.rows(),
                settings,
                entropyWeight,
                magnet == null ? null : magnet.run(inputs).logits());
        Lines lines = new Lines(slice.rows());
        lines.add(1, source.shares(settings.valueWeight()));
        lines.add(1, (line, row) -> batch.targets().returns()[row]);
        policyLoss = architecture.isDiscrete()
                ? new DiscreteLoss(tensors, source, lines)
                : new SampledLoss(tensors, source, lines);
        valueWeights = lines.get(0);
        returns = lines.get(1);
    }

    @Override
    public NetworkInputs inputs() {
        return inputs;
    }

    @Override
    public NDArray of(Network.Output output) {
        NDArray policy = policyLoss.of(output.logits());
        NDArray error = output.values().sub(returns);
        return policy.add(error.mul(error).mul(valueWeights).sum());
    }

    /**
     * Minus min(x, highest) · positive + max(x, lowest) · negative, but for a constant. A ReLU's gradient is far
     * cheaper.
     */
    static NDArray clipped(NDArray x, NDArray positive, NDArray negative, NDArray highest, NDArray lowest) {
        return Activation.relu(highest.sub(x))
                .mul(positive)
                .sub(Activation.relu(x.sub(lowest)).mul(negative));
    }
}
