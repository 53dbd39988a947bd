package dev.gamescape.rl.distill;

import ai.djl.ndarray.NDArray;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.CategoricalHead;
import dev.gamescape.nn.model.Network;
import dev.gamescape.nn.model.NetworkInputs;
import dev.gamescape.rl.ppo.Loss;
import dev.gamescape.rl.ppo.TrainingBatch;

/** The cross-entropy from a distribution for each row of a batch, each by its share of the steps. */
final class CrossEntropy implements Loss {
    private final CategoricalHead head;
    private final NetworkInputs inputs;
    private final NDArray negatedTargets;

    CrossEntropy(Tensors tensors, TrainingBatch batch, float[] distributions, TrainingBatch.Slice slice) {
        head = (CategoricalHead) batch.architecture().head();
        int[] rows = slice.rows();
        float[] targets = new float[head.outputs() * rows.length];
        for (int at = 0; at < rows.length; at++) {
            for (int output = 0; output < head.outputs(); output++) {
                targets[output * rows.length + at] =
                        -batch.share(rows[at]) * distributions[rows[at] * head.outputs() + output];
            }
        }
        inputs = batch.upload(tensors, slice);
        negatedTargets = tensors.upload(targets, head.outputs(), rows.length);
    }

    @Override
    public NetworkInputs inputs() {
        return inputs;
    }

    @Override
    public NDArray of(Network.Output output) {
        return head.logDistribution(output.logits()).mul(negatedTargets).sum();
    }
}
