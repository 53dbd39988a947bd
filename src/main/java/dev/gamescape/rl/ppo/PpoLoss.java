package dev.gamescape.rl.ppo;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.nn.Activation;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.Network;
import dev.gamescape.nn.model.NetworkInputs;

/**
 * PPO's loss on some rows of a batch. All that it needs is uploaded once, so evaluating it moves nothing to or from the
 * host.
 *
 * <p>The ratio of a move is p / p₀, where p₀ is its probability when it was played. So p₀ goes into the bounds of the
 * clip and into the advantages, and the device works on p alone.
 */
public final class PpoLoss {
    /** Rounding may let a move be played whose probability is 0. */
    private static final float MIN_PROBABILITY = 1e-12f;

    private final NetworkInputs inputs;
    private final NDArray gains;
    private final NDArray losses;
    private final NDArray highest;
    private final NDArray lowest;
    private final NDArray entropyWeights;
    private final NDArray valueWeights;
    private final NDArray targets;

    /** The loss on the rows from {@code from} up to, but without, {@code to}. */
    public PpoLoss(Tensors tensors, TrainingBatch batch, int from, int to, Weights weights) {
        int rows = to - from;
        int actions = batch.observations().actions();
        int moves = actions * rows;
        float[] all = new float[4 * moves + 3 * rows];
        for (int row = 0; row < rows; row++) {
            for (int action = 0; action < actions; action++) {
                int move = (from + row) * actions + action;
                int place = action * rows + row;
                float played = Math.max(MIN_PROBABILITY, batch.probabilities()[move]);
                all[place] = batch.gains()[move] / played;
                all[moves + place] = batch.losses()[move] / played;
                all[2 * moves + place] = played * (float) (1 + weights.clip());
                all[3 * moves + place] = played * (float) (1 - weights.clip());
            }
            all[4 * moves + row] = batch.shares()[from + row] * (float) weights.entropy();
            all[4 * moves + rows + row] = batch.shares()[from + row] * (float) weights.value();
            all[4 * moves + 2 * rows + row] = batch.targets()[from + row];
        }
        inputs = NetworkInputs.upload(tensors, batch.observations().range(from, to));
        long lines = 4L * actions;
        NDList parts = tensors.upload(all, lines + 3, rows)
                .split(new long[] {actions, 2L * actions, 3L * actions, lines, lines + 1, lines + 2});
        parts.forEach(tensors::keep);
        gains = parts.get(0);
        losses = parts.get(1);
        highest = parts.get(2);
        lowest = parts.get(3);
        entropyWeights = parts.get(4);
        valueWeights = parts.get(5);
        targets = parts.get(6);
    }

    /** The width of the clip, and the weights of the entropy and of the value head's squared error. */
    public record Weights(double clip, double entropy, double value) {}

    public NetworkInputs inputs() {
        return inputs;
    }

    /** The loss as a scalar. */
    public NDArray of(Network.Output output) {
        NDArray probabilities = output.logits().softmax(0);
        // Minus min(p, highest) · gains + max(p, lowest) · losses, but for a constant. A ReLU's gradient is far
        // cheaper.
        NDArray shortfall = Activation.relu(highest.sub(probabilities))
                .mul(gains)
                .sub(Activation.relu(probabilities.sub(lowest)).mul(losses));
        // The logarithm needs no gradient: p · ∇log p sums to zero over the actions.
        NDArray negativeEntropy =
                probabilities.mul(output.logits().stopGradient().logSoftmax(0).mul(entropyWeights));
        NDArray error = output.values().sub(targets);
        return negativeEntropy
                .add(shortfall)
                .sum()
                .add(error.mul(error).mul(valueWeights).sum());
    }
}
