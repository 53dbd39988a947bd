package dev.gamescape.rl.ppo;

import ai.djl.ndarray.NDArray;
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

    /** The part of the loss that depends on the action head. It adds its own row tensors, and uploads them all. */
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
        /** Each row's share of the steps, times a weight. */
        RowTensors.Entry shares(double weight) {
            return (index, row) -> batch.targets().shares()[row] * (float) weight;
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
        RowTensors perRow = new RowTensors(slice.rows());
        RowTensors.Tensor weights = perRow.add(source.shares(settings.valueWeight()));
        RowTensors.Tensor targets = perRow.add((index, row) -> batch.targets().returns()[row]);
        policyLoss = architecture.isDiscrete()
                ? new DiscreteLoss(tensors, source, perRow)
                : new SampledLoss(tensors, source, perRow);
        valueWeights = weights.get();
        returns = targets.get();
    }

    @Override
    public NetworkInputs inputs() {
        return inputs;
    }

    @Override
    public NDArray of(Network.Output output) {
        NDArray policy = policyLoss.of(output.logits());
        NDArray error = output.values().sub(returns);
        NDArray value = error.mul(error).mul(valueWeights).sum();
        return policy.add(value);
    }
}
