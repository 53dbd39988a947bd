package dev.gamescape.rl.distill;

import ai.djl.ndarray.NDArray;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.CategoricalHead;
import dev.gamescape.nn.model.Network;
import dev.gamescape.nn.model.NetworkInputs;
import dev.gamescape.rl.ppo.Loss;
import dev.gamescape.rl.ppo.TrainingBatch;
import dev.gamescape.rl.rollout.Rollout;

/** The cross-entropy from the distributions under which some rows were played, each by its share of the steps. */
final class CrossEntropy implements Loss {
    private final CategoricalHead head;
    private final NetworkInputs inputs;
    private final NDArray negatedTargets;

    CrossEntropy(Tensors tensors, TrainingBatch batch, TrainingBatch.Slice slice) {
        Rollout rollout = batch.rollout();
        head = (CategoricalHead) rollout.architecture().head();
        int[] rows = slice.rows();
        float[] targets = new float[head.outputs() * rows.length];
        for (int at = 0; at < rows.length; at++) {
            for (int output = 0; output < head.outputs(); output++) {
                targets[output * rows.length + at] = -batch.targets().shares()[rows[at]]
                        * rollout.outputs().distributions()[rows[at] * head.outputs() + output];
            }
        }
        inputs = NetworkInputs.upload(
                tensors, rollout.architecture(), rollout.observations().select(rows), slice.sequences());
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
