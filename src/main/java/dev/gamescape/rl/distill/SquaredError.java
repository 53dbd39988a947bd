package dev.gamescape.rl.distill;

import ai.djl.ndarray.NDArray;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.ActionHead;
import dev.gamescape.nn.model.Network;
import dev.gamescape.nn.model.NetworkInputs;
import dev.gamescape.rl.ppo.Loss;
import dev.gamescape.rl.ppo.TrainingBatch;
import java.util.Arrays;

/** The squared distance of a Gaussian head's means and deviations from those given for each row of a batch. */
final class SquaredError implements Loss {
    private final ActionHead head;
    private final NetworkInputs inputs;
    private final NDArray targets;
    private final NDArray shares;

    SquaredError(Tensors tensors, TrainingBatch batch, float[] distributions, TrainingBatch.Slice slice) {
        head = batch.architecture().head();
        int[] rows = slice.rows();
        inputs = batch.upload(tensors, slice);
        targets = tensors.uploadMatrix(head.outputs(), rows.length, into -> {
            for (int output = 0; output < head.outputs(); output++) {
                for (int row : rows) {
                    into.put(distributions[row * head.outputs() + output]);
                }
            }
        });
        shares = tensors.uploadMatrix(
                1, rows.length, into -> Arrays.stream(rows).forEach(row -> into.put(batch.share(row))));
    }

    @Override
    public NetworkInputs inputs() {
        return inputs;
    }

    @Override
    public NDArray of(Network.Output output) {
        return head.distribution(output.logits())
                .parameters()
                .sub(targets)
                .square()
                .mul(shares)
                .sum();
    }
}
