package dev.gamescape.rl.distill;

import ai.djl.ndarray.NDArray;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.ActionHead;
import dev.gamescape.nn.model.Network;
import dev.gamescape.nn.model.NetworkInputs;
import dev.gamescape.rl.ppo.Loss;
import dev.gamescape.rl.ppo.TrainingBatch;
import dev.gamescape.rl.rollout.Rollout;
import java.util.Arrays;

/** The squared distance of a Gaussian head's means and deviations from those under which some rows were played. */
final class SquaredError implements Loss {
    private final ActionHead head;
    private final NetworkInputs inputs;
    private final NDArray targets;
    private final NDArray shares;

    SquaredError(Tensors tensors, TrainingBatch batch, TrainingBatch.Slice slice) {
        Rollout rollout = batch.rollout();
        head = rollout.architecture().head();
        int[] rows = slice.rows();
        inputs = NetworkInputs.upload(
                tensors, rollout.architecture(), rollout.observations().select(rows), slice.sequences());
        targets = tensors.uploadMatrix(head.outputs(), rows.length, into -> {
            for (int output = 0; output < head.outputs(); output++) {
                for (int row : rows) {
                    into.put(rollout.outputs().distributions()[row * head.outputs() + output]);
                }
            }
        });
        shares = tensors.uploadMatrix(
                1,
                rows.length,
                into -> Arrays.stream(rows)
                        .forEach(row -> into.put(batch.targets().shares()[row])));
    }

    @Override
    public NetworkInputs inputs() {
        return inputs;
    }

    @Override
    public NDArray of(Network.Output output) {
        return head.distribution(output.logits())
                .sub(targets)
                .square()
                .mul(shares)
                .sum();
    }
}
