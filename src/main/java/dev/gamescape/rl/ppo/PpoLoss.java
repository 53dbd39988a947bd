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
 * PPO's loss (Schulman et al., 2017) on a slice of a batch. It is the {@link RowLoss}, less the clipped surrogate
 *
 * <pre>E[ min(r·A, clip(r, 1 − ε, 1 + ε)·A) ], with r = π(a) / π_old(a)</pre>
 *
 * <p>All that it needs is uploaded once, so evaluating it moves nothing to or from the host.
 */
public final class PpoLoss implements Loss {
    /** Far beyond the clip. The ratio of a narrow Gaussian, or of many choices together, could otherwise overflow. */
    static final float MAX_LOG_RATIO = 3;

    private final ActionHead head;
    private final NetworkInputs inputs;
    private final RowLoss rowLoss;

    /** These four have an entry for each of the {@link Samples}. */
    private final NDArray actions;

    private final NDArray oldLogProbabilities;
    private final NDArray advantages;
    private final NDArray clippedAdvantages;

    /** Null for one discrete choice, whose ratio cannot overflow. */
    private final @Nullable NDArray maxLogRatio;

    /** A loss whose tensors belong to {@code tensors}. */
    public PpoLoss(
            Tensors tensors,
            TrainingBatch batch,
            Advantages estimate,
            TrainingBatch.Slice slice,
            double clip,
            RowLoss.Terms terms) {
        head = batch.architecture().head();
        inputs = batch.upload(tensors, slice);
        Samples samples = Samples.of(batch, estimate, slice.rows());
        rowLoss = new RowLoss(tensors, head, inputs, samples.returns(), samples.rowShares(), terms);
        actions = head.upload(tensors, samples.actions(), samples.rowOf(), slice.rows().length);
        NDList uploaded = tensors.uploadVectors(
                samples.logProbabilities(), samples.advantages(), clipped(samples.advantages(), clip), new float[] {
                    MAX_LOG_RATIO
                });
        oldLogProbabilities = uploaded.get(0);
        advantages = uploaded.get(1);
        clippedAdvantages = uploaded.get(2);
        maxLogRatio = batch.architecture().isDiscrete() ? null : uploaded.get(3);
    }

    /** Wherever clip(r, 1 − ε, 1 + ε)·A is below r·A, it is (1 + ε)·A for A > 0 and (1 − ε)·A for A < 0. */
    private static float[] clipped(float[] advantages, double epsilon) {
        float[] clipped = new float[advantages.length];
        for (int at = 0; at < clipped.length; at++) {
            clipped[at] = advantages[at] + (float) epsilon * Math.abs(advantages[at]);
        }
        return clipped;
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
        return rowLoss.of(policy, output.values()).sub(surrogate);
    }
}
