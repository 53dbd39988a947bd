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
 * The terms of a learner's loss that do not depend on the action taken: the value's error, the entropy bonus, and the
 * KL divergence from a magnet policy (Sokota et al., 2023).
 *
 * <pre>E[ c₁·(V − G)² − c₂·H(π) + c₃·KL(π ‖ magnet) ]</pre>
 */
public final class RowLoss {
    private final ActionHead head;
    private final @Nullable NDArray magnetLogits;

    /** These have an entry for each row. A weight is the row's share of the steps, times its term's coefficient. */
    private final NDArray returns;

    private final NDArray valueWeights;
    private final NDArray entropyWeights;
    private final NDArray klWeights;

    /** c₁, c₂ and c₃, with the magnet where c₃ is above 0. */
    public record Terms(
            double valueWeight,
            double entropyWeight,
            double magnetWeight,
            @Nullable Network magnet) {}

    RowLoss(Tensors tensors, ActionHead head, NetworkInputs inputs, float[] targets, float[] shares, Terms terms) {
        this.head = head;
        magnetLogits = terms.magnet == null
                ? null
                : tensors.keep(terms.magnet.run(inputs).logits());
        NDList uploaded = tensors.uploadVectors(
                targets,
                times(shares, terms.valueWeight),
                times(shares, terms.entropyWeight),
                times(shares, terms.magnetWeight));
        returns = uploaded.get(0);
        valueWeights = uploaded.get(1);
        entropyWeights = uploaded.get(2);
        klWeights = uploaded.get(3);
    }

    private static float[] times(float[] values, double factor) {
        float[] scaled = new float[values.length];
        for (int at = 0; at < scaled.length; at++) {
            scaled[at] = (float) factor * values[at];
        }
        return scaled;
    }

    NDArray of(Distribution policy, NDArray values) {
        NDArray valueError = values.reshape(-1).sub(returns);
        NDArray valueLoss = valueError.mul(valueError).dot(valueWeights);
        NDArray loss = valueLoss.sub(policy.entropy().dot(entropyWeights));
        return magnetLogits == null
                ? loss
                : loss.add(policy.kl(head.distribution(magnetLogits)).dot(klWeights));
    }
}
