package dev.gamescape.rl.ppo;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.ActionHead;
import dev.gamescape.nn.model.Distribution;
import dev.gamescape.nn.model.Network;
import dev.gamescape.nn.model.NetworkInputs;
import org.jspecify.annotations.Nullable;

/**
 * The policy's loss beside a {@link JointCritic}. It climbs the expected value over all its actions, so it needs no
 * sampled advantage and no clip:
 *
 * <pre>E[ −Σ π(a)·Q(s, a, σ) + c₁·(V − G)² − c₂·H(π) + c₃·KL(π ‖ magnet) ]</pre>
 */
final class ExpectedValueLoss implements Loss {
    private final ActionHead head;
    private final NetworkInputs inputs;
    private final @Nullable NDArray magnetLogits;

    /** [outputs, rows], each row's times its share of the steps and with the sign of its importance. */
    private final NDArray actionValues;

    /** These have an entry for each row. A weight is the row's share of the steps, times its term's coefficient. */
    private final NDArray returns;

    private final NDArray valueWeights;
    private final NDArray entropyWeights;
    private final NDArray klWeights;

    ExpectedValueLoss(
            Tensors tensors,
            TrainingBatch batch,
            JointCritic.Estimate estimate,
            TrainingBatch.Slice slice,
            PpoSettings.Objective objective,
            double entropyCoefficient,
            @Nullable Network magnet) {
        head = batch.architecture().head();
        inputs = batch.upload(tensors, slice);
        magnetLogits = magnet == null ? null : tensors.keep(magnet.run(inputs).logits());
        int[] rows = slice.rows();
        float[] weighted = new float[head.outputs() * rows.length];
        float[] targets = new float[rows.length];
        float[] shares = new float[rows.length];
        for (int at = 0; at < rows.length; at++) {
            int step = batch.firstStepOf(rows[at]);
            targets[at] = estimate.returns()[step];
            shares[at] = batch.share(rows[at]);
            float weight = (float) Math.copySign(shares[at], batch.importance(step));
            for (int output = 0; output < head.outputs(); output++) {
                weighted[output * rows.length + at] = weight * estimate.actionValues()[step * head.outputs() + output];
            }
        }
        NDList uploaded = tensors.uploadVectors(
                weighted,
                targets,
                PpoLoss.times(shares, objective.valueWeight()),
                PpoLoss.times(shares, entropyCoefficient),
                PpoLoss.times(shares, objective.magnetWeight()));
        actionValues = uploaded.get(0);
        returns = uploaded.get(1);
        valueWeights = uploaded.get(2);
        entropyWeights = uploaded.get(3);
        klWeights = uploaded.get(4);
    }

    @Override
    public NetworkInputs inputs() {
        return inputs;
    }

    @Override
    public NDArray of(Network.Output output) {
        Distribution policy = head.distribution(output.logits());
        NDArray expectedValue = policy.parameters().reshape(-1).dot(actionValues);
        NDArray valueError = output.values().reshape(-1).sub(returns);
        NDArray valueLoss = valueError.mul(valueError).dot(valueWeights);
        NDArray loss = valueLoss.sub(expectedValue).sub(policy.entropy().dot(entropyWeights));
        return magnetLogits == null
                ? loss
                : loss.add(policy.kl(head.distribution(magnetLogits)).dot(klWeights));
    }
}
