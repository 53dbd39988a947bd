package dev.gamescape.nn.model;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.types.SparseFormat;
import ai.djl.nn.core.Embedding;
import dev.gamescape.env.tree.Observations;
import dev.gamescape.nn.device.Tensors;
import java.nio.FloatBuffer;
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
    private final ParameterLayout layout;
    private final ActionHead head;
    private final int size;
    private final NDArray parameters;

    public PolicyStack(Tensors tensors, List<NeuralPolicy> policies) {
        this.tensors = tensors;
        architecture = policies.get(0).architecture();
        layout = architecture.layout();
        head = architecture.head();
        size = policies.size();
        parameters = tensors.uploadMatrix(
                size, layout.size(), into -> policies.forEach(policy -> into.put(policy.parameters())));
    }

    public Architecture architecture() {
        return architecture;
    }

    /** Each row's distribution and next recurrent state, under the policy that the row names. */
    public PolicyOutputs decide(Observations observations, int[] policyOfRow, float[] memory) {
        Tiling tiling = Tiling.of(policyOfRow, size);
        int tiles = tiling.policyOfTile().length;
        int outputs = head.outputs();
        try (Tensors scope = tensors.nested()) {
            NetworkInputs inputs = NetworkInputs.upload(
                    scope,
                    architecture,
                    observations.select(tiling.rowInSlot()),
                    Sequences.ofOneStep(tiling.rowInSlot().length, tiling.spread(memory, architecture.memory())));
            NDArray weights = Embedding.embedding(
                            scope.upload(tiling.policyOfTile(), tiles), parameters, SparseFormat.DENSE)
                    .head();
            StackedOperations ops = new StackedOperations(layout, weights);
            ForwardPass.Step<NDArray> step = new ForwardPass<>(architecture, layout, ops)
                    .step(ops.tiled(inputs.features()), inputs.memory() == null ? null : ops.tiled(inputs.memory()));
            NDArray logits = step.outputs()
                    .split(new long[] {outputs}, 1)
                    .head()
                    .add(inputs.mask().reshape(outputs, tiles, -1).swapAxes(0, 1));
            return new PolicyOutputs(
                    tiling.gather(scope.view(head.distribution(logits)), outputs),
                    PolicyOutputs.NONE,
                    step.memory() == null
                            ? PolicyOutputs.NONE
                            : tiling.gather(scope.view(step.memory()), architecture.memory()));
        }
    }

    /** Where each row goes. A slot that only pads its tile holds row 0. */
    private record Tiling(int[] policyOfTile, int[] rowsOfTile, int[] rowInSlot, int rows) {
        /** From row after row to slot after slot. */
        float[] spread(float[] byRow, int width) {
            float[] bySlot = new float[rowInSlot.length * width];
            for (int slot = 0; width > 0 && slot < rowInSlot.length; slot++) {
                System.arraycopy(byRow, rowInSlot[slot] * width, bySlot, slot * width, width);
            }
            return bySlot;
        }

        /** From [tiles, width, height] to row after row. */
        float[] gather(FloatBuffer tiled, int width) {
            int height = rowInSlot.length / policyOfTile.length;
            float[] byRow = new float[rows * width];
            float[] line = new float[height];
            for (int tile = 0; tile < policyOfTile.length; tile++) {
                for (int index = 0; index < width; index++) {
                    tiled.get(line);
                    for (int at = 0; at < rowsOfTile[tile]; at++) {
                        byRow[rowInSlot[tile * height + at] * width + index] = line[at];
                    }
                }
            }
            return byRow;
        }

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
            int[] rowsOfTile = new int[policyOfTile.length];
            int tiles = 0;
            for (int policy = 0; policy < policies; policy++) {
                nextSlot[policy] = tiles * height;
                for (int placed = 0; placed < counts[policy]; placed += height) {
                    rowsOfTile[tiles] = Math.min(height, counts[policy] - placed);
                    policyOfTile[tiles++] = policy;
                }
            }
            int[] rowInSlot = new int[tiles * height];
            for (int row = 0; row < policyOfRow.length; row++) {
                rowInSlot[nextSlot[policyOfRow[row]]++] = row;
            }
            return new Tiling(Arrays.copyOf(policyOfTile, tiles), rowsOfTile, rowInSlot, policyOfRow.length);
        }
    }
}
