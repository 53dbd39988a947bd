package dev.gamescape.rl.ppo;

import ai.djl.ndarray.NDArray;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.ActionHead;
import dev.gamescape.nn.model.Distribution;
import dev.gamescape.nn.model.Network;
import dev.gamescape.nn.model.NetworkInputs;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * PPO's loss (Schulman et al., 2017) on a slice of a batch, with a KL term towards a magnet policy (Sokota et al.,
 * 2023):
 *
 * <pre>E[ −min(r·A, clip(r, 1 − ε, 1 + ε)·A) + c₁·(V − G)² − c₂·H(π) + c₃·KL(π ‖ magnet) ], with r = π(a) / π_old(a)
 * </pre>
 *
 * <p>All that it needs is uploaded once, so evaluating it moves nothing to or from the host.
 */
public final class PpoLoss implements Loss {
    /** Far beyond the clip. The ratio of a narrow Gaussian, or of many choices together, could otherwise overflow. */
    static final float MAX_LOG_RATIO = 3;

    private final ActionHead head;
    private final NetworkInputs inputs;
    private final @Nullable NDArray magnetLogits;

    /** These four have an entry for each of the {@link Samples}. */
    private final NDArray actions;

    private final NDArray oldLogProbabilities;
    private final NDArray advantages;
    private final NDArray clippedAdvantages;

    /**
     * These four have an entry for each row. A weight is the row's share of the steps, times its term's coefficient.
     */
    private final NDArray returns;

    private final NDArray valueWeights;
    private final NDArray entropyWeights;
    private final NDArray klWeights;

    /** Null for one discrete choice, whose ratio cannot overflow. */
    private final @Nullable NDArray maxLogRatio;

    /** A loss whose tensors belong to {@code tensors}. */
    public PpoLoss(
            Tensors tensors,
            TrainingBatch batch,
            Advantages estimate,
            TrainingBatch.Slice slice,
            PpoSettings.Objective objective,
            double entropyCoefficient,
            @Nullable Network magnet) {
        head = batch.architecture().head();
        inputs = batch.upload(tensors, slice);
        magnetLogits = magnet == null ? null : tensors.keep(magnet.run(inputs).logits());
        Samples samples = Samples.of(batch, estimate, slice.rows());
        actions = head.upload(tensors, samples.actions(), samples.rowOf(), slice.rows().length);
        Iterator<NDArray> uploaded = tensors.uploadVectors(
                        samples.logProbabilities(),
                        samples.advantages(),
                        clipped(samples.advantages(), objective.clip()),
                        samples.returns(),
                        times(samples.rowShares(), objective.valueWeight()),
                        times(samples.rowShares(), entropyCoefficient),
                        times(samples.rowShares(), objective.magnetWeight()),
                        new float[] {MAX_LOG_RATIO})
                .iterator();
        oldLogProbabilities = uploaded.next();
        advantages = uploaded.next();
        clippedAdvantages = uploaded.next();
        returns = uploaded.next();
        valueWeights = uploaded.next();
        entropyWeights = uploaded.next();
        klWeights = uploaded.next();
        maxLogRatio = batch.architecture().isDiscrete() ? null : uploaded.next();
    }

    /** clip(r, 1 − ε, 1 + ε)·A is less than r·A only where it is (1 + ε)·A for A > 0, or (1 − ε)·A for A < 0. */
    private static float[] clipped(float[] advantages, double epsilon) {
        float[] clipped = new float[advantages.length];
        for (int at = 0; at < clipped.length; at++) {
            clipped[at] = advantages[at] + (float) epsilon * Math.abs(advantages[at]);
        }
        return clipped;
    }

    static float[] times(float[] values, double factor) {
        float[] scaled = new float[values.length];
        for (int at = 0; at < scaled.length; at++) {
            scaled[at] = (float) factor * values[at];
        }
        return scaled;
    }

    @Override
    public NetworkInputs inputs() {
        return inputs;
    }

    @Override
    public NDArray of(Network.Output output) {
        Distribution policy = head.distribution(output.logits());
        NDArray logRatio = policy.logProbability(actions).sub(oldLogProbabilities);
        NDArray ratio = (maxLogRatio == null ? logRatio : logRatio.minimum(maxLogRatio)).exp();
        NDArray surrogate = ratio.mul(advantages).minimum(clippedAdvantages).sum();

        NDArray valueError = output.values().reshape(-1).sub(returns);
        NDArray valueLoss = valueError.mul(valueError).dot(valueWeights);
        NDArray entropy = policy.entropy().dot(entropyWeights);
        NDArray loss = valueLoss.sub(surrogate).sub(entropy);
        return magnetLogits == null
                ? loss
                : loss.add(policy.kl(head.distribution(magnetLogits)).dot(klWeights));
    }
}
