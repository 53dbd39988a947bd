package dev.gamescape.rl.ppo;

import ai.djl.ndarray.NDArray;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.ActionHead;
import dev.gamescape.nn.model.Distribution;
import dev.gamescape.nn.model.Network;
import dev.gamescape.nn.model.NetworkInputs;

/**
 * The policy's loss beside a {@link JointCritic}. It climbs the expected value over all its actions, so it needs no
 * sampled advantage and no clip. It is the {@link RowLoss}, less E[ Σ π(a)·Q(s, a, σ) ].
 */
final class ExpectedValueLoss implements Loss {
    private final ActionHead head;
    private final NetworkInputs inputs;
    private final RowLoss rowLoss;

    /** [outputs, rows], each row's times its share of the steps and with the sign of its importance. */
    private final NDArray actionValues;

    ExpectedValueLoss(
            Tensors tensors,
            TrainingBatch batch,
            JointCritic.Estimate estimate,
            TrainingBatch.Slice slice,
            RowLoss.Terms terms) {
        head = batch.architecture().head();
        inputs = batch.upload(tensors, slice);
        int[] rows = slice.rows();
        float[] weighted = new float[head.outputs() * rows.length];
        float[] targets = new float[rows.length];
        float[] shares = new float[rows.length];
        for (int at = 0; at < rows.length; at++) {
            int step = batch.stepOf(rows[at], 0);
            targets[at] = estimate.returns()[step];
            shares[at] = batch.share(rows[at]);
            float weight = Math.copySign(shares[at], batch.importance(step));
            for (int output = 0; output < head.outputs(); output++) {
                weighted[output * rows.length + at] = weight * estimate.actionValues()[step * head.outputs() + output];
            }
        }
        rowLoss = new RowLoss(tensors, head, inputs, targets, shares, terms);
        actionValues = tensors.upload(weighted, weighted.length);
    }

    @Override
    public NetworkInputs inputs() {
        return inputs;
    }

    @Override
    public NDArray of(Network.Output output) {
        Distribution policy = head.distribution(output.logits());
        NDArray expectedValue = policy.parameters().reshape(-1).dot(actionValues);
        return rowLoss.of(policy, output.values()).sub(expectedValue);
    }
}
