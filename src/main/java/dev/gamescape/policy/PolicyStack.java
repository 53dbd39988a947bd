package dev.gamescape.policy;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.types.SparseFormat;
import ai.djl.nn.Activation;
import ai.djl.nn.core.Embedding;
import dev.gamescape.engine.Tensors;
import dev.gamescape.tree.Observations;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;

/**
 * Frozen policies on the device, stacked so that they all act in one batched product per layer.
 *
 * <p>Rows are cut into tiles of equal height, each with the rows of one policy. The height is the mean number of rows
 * per policy, so the padding at most doubles the work however unevenly the rows are spread.
 */
public final class PolicyStack {
    private final Tensors tensors;
    private final Architecture architecture;
    private final int size;
    private final NDArray parameters;

    public PolicyStack(Tensors tensors, List<NeuralPolicy> policies) {
        this.tensors = tensors;
        architecture = policies.get(0).architecture();
        size = policies.size();
        FloatBuffer all = FloatBuffer.allocate(Math.multiplyExact(size, architecture.parameters()));
        policies.forEach(policy -> all.put(policy.parameters()));
        parameters = tensors.upload(all.array(), size, architecture.parameters());
    }

    /** The probability of each action in each row, under the policy that the row names. */
    public float[] probabilities(Observations observations, int[] policyOfRow) {
        Tiling tiling = Tiling.of(policyOfRow, size);
        int actions = architecture.actions();
        float[] tiled;
        try (Tensors scope = tensors.nested()) {
            Inputs inputs = Inputs.upload(scope, observations.select(tiling.rowInSlot()));
            NDArray chosen = scope.upload(tiling.policyOfTile(), tiling.policyOfTile().length);
            tiled = scope.read(logits(inputs.features(), chosen)
                    .add(inputs.mask())
                    .logSoftmax(1)
                    .exp());
        }
        float[] probabilities = new float[policyOfRow.length * actions];
        for (int row = 0; row < policyOfRow.length; row++) {
            System.arraycopy(tiled, tiling.slotOfRow()[row] * actions, probabilities, row * actions, actions);
        }
        return probabilities;
    }

    private NDArray logits(NDArray features, NDArray policyOfTile) {
        long tiles = policyOfTile.size();
        NDList parts = Embedding.embedding(policyOfTile, parameters, SparseFormat.DENSE)
                .head()
                .split(architecture.cuts(), 1);
        NDArray signal = features.reshape(tiles, -1, architecture.inputs());
        for (int layer = 0; layer < architecture.layers(); layer++) {
            NDArray weights = parts.get(2 * layer).reshape(tiles, architecture.outputsOf(layer), -1);
            NDArray input = layer == 0 ? signal : Activation.relu(signal);
            signal = input.batchMatMul(weights.swapAxes(1, 2))
                    .addi(parts.get(2 * layer + 1).expandDims(1));
        }
        return signal.reshape(-1, architecture.actions() + 1L)
                .split(new long[] {architecture.actions()}, 1)
                .head();
    }

    /** Where each row goes. A slot that only pads its tile holds row 0. */
    private record Tiling(int[] policyOfTile, int[] rowInSlot, int[] slotOfRow) {
        static Tiling of(int[] policyOfRow, int policies) {
            int[] counts = new int[policies];
            for (int policy : policyOfRow) {
                counts[policy]++;
            }
            int active = (int) Arrays.stream(counts).filter(count -> count > 0).count();
            int height = (policyOfRow.length + active - 1) / active;
            int[] nextSlot = new int[policies];
            int[] policyOfTile = new int[2 * active];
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
