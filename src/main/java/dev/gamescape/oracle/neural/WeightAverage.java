package dev.gamescape.oracle.neural;

import ai.djl.ndarray.NDArray;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.Network;

/**
 * The mean of a network's parameters over some updates (Polyak and Juditsky, 1992). It is summed on the device. A
 * learner circles its fixed point, by noise and by the game's own dynamics, and the mean lies nearer to it.
 */
final class WeightAverage {
    private final Tensors tensors;
    private final Network network;
    private final NDArray sum;
    private int count;

    WeightAverage(Tensors tensors, Network network) {
        this.tensors = tensors;
        this.network = network;
        sum = network.parameters().zerosLike();
    }

    /** Counts the parameters as they are now. */
    void add() {
        sum.addi(network.parameters());
        count++;
    }

    /** The mean, or the network's own parameters if none were counted. */
    float[] mean() {
        float[] mean = tensors.read(count == 0 ? network.parameters() : sum);
        for (int index = 0; count > 0 && index < mean.length; index++) {
            mean[index] /= count;
        }
        return mean;
    }

    LearnerCheckpoint.Sum stored() {
        return new LearnerCheckpoint.Sum(count, tensors.read(sum));
    }

    void restore(LearnerCheckpoint.Sum stored) {
        sum.addi(tensors.upload(stored.parameters(), stored.parameters().length));
        count = stored.count();
    }
}
