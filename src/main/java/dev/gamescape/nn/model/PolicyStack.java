package dev.gamescape.nn.model;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.types.SparseFormat;
import ai.djl.nn.Activation;
import ai.djl.nn.core.Embedding;
import dev.gamescape.env.tree.Observations;
import dev.gamescape.nn.device.Tensors;
import java.util.Arrays;
import java.util.List;

/**
 * Frozen policies on the device, stacked so that they all act in one batched product per layer.
 *
 * <p>Rows are cut into tiles of equal height, each with the rows of one policy. Low tiles waste less on padding, and
 * high ones need fewer copies of the weights.
 */
public final class PolicyStack {
    /** Copying one policy's weights costs about as much as running this many rows through them. */
    private static final int ROWS_PER_COPY = 30;

    private final Tensors tensors;
    private final Architecture architecture;
    private final int size;
    private final NDArray parameters;

    public PolicyStack(Tensors tensors, List<NeuralPolicy> policies) {
        this.tensors = tensors;
        architecture = policies.get(0).architecture();
        size = policies.size();
        parameters = tensors.uploadRows(policy -> policies.get(policy).parameters(), size, architecture.parameters());
    }

    /** The probability of each action in each row, under the policy that the row names. */
    public float[] probabilities(Observations observations, int[] policyOfRow) {
        Tiling tiling = Tiling.of(policyOfRow, size);
        int actions = architecture.actions();
        float[] tiled;
        try (Tensors scope = tensors.nested()) {
            NetworkInputs inputs = NetworkInputs.upload(scope, observations.select(tiling.rowInSlot()));
            NDArray chosen = scope.upload(tiling.policyOfTile(), tiling.policyOfTile().length);
            tiled = scope.read(logits(inputs, chosen).softmax(1));
        }
        int height = tiling.rowInSlot().length / tiling.policyOfTile().length;
        float[] probabilities = new float[policyOfRow.length * actions];
        for (int row = 0; row < policyOfRow.length; row++) {
            int slot = tiling.slotOfRow()[row];
            int first = slot / height * height * actions + slot % height;
            for (int action = 0; action < actions; action++) {
                probabilities[row * actions + action] = tiled[first + action * height];
            }
        }
        return probabilities;
    }

    /** [tiles, actions, height], masked. */
    private NDArray logits(NetworkInputs inputs, NDArray policyOfTile) {
        long tiles = policyOfTile.size();
        NDList parts = Embedding.embedding(policyOfTile, parameters, SparseFormat.DENSE)
                .head()
                .split(architecture.cuts(), 1);
        NDArray signal = inputs.features()
                .reshape(tiles, -1, inputs.features().getShape().get(1))
                .swapAxes(1, 2);
        for (int layer = 0; layer < architecture.layers(); layer++) {
            NDArray weights = parts.get(2 * layer).reshape(tiles, architecture.outputsOf(layer), -1);
            NDArray product =
                    layer == 0 ? inputs.met(weights).batchMatMul(signal) : weights.batchMatMul(Activation.relu(signal));
            signal = product.addi(parts.get(2 * layer + 1).expandDims(2));
        }
        return signal.split(new long[] {architecture.actions()}, 1)
                .head()
                .add(inputs.mask().reshape(architecture.actions(), tiles, -1).swapAxes(0, 1));
    }

    /** Where each row goes. A slot that only pads its tile holds row 0. */
    private record Tiling(int[] policyOfTile, int[] rowInSlot, int[] slotOfRow) {
        static Tiling of(int[] policyOfRow, int policies) {
            int[] counts = new int[policies];
            for (int policy : policyOfRow) {
                counts[policy]++;
            }
            int active = (int) Arrays.stream(counts).filter(count -> count > 0).count();
            int mean = (policyOfRow.length + active - 1) / active;
            int height = active == 1 ? mean : Math.min(mean, (int) Math.sqrt(2.0 * ROWS_PER_COPY * mean));
            int[] nextSlot = new int[policies];
            int[] policyOfTile = new int[policyOfRow.length / height + active];
            int tiles = 0;
            for (int policy = 0; policy < policies; policy++) {
                nextSlot[policy] = tiles * height;
                for (int placed = 0; placed < counts[policy]; placed += height) {
                    policyOfTile[tiles++] = policy;
                }
            }
            int[] rowInSlot = new int[tiles * height];
            int[] slotOfRow = new int[policyOfRow.length];
            for (int row = 0; row < policyOfRow.length; row++) {
                slotOfRow[row] = nextSlot[policyOfRow[row]]++;
                rowInSlot[slotOfRow[row]] = row;
            }
            return new Tiling(Arrays.copyOf(policyOfTile, tiles), rowInSlot, slotOfRow);
        }
    }
}
