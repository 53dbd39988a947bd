package dev.gamescape.nn.model;

import ai.djl.ndarray.NDArray;
import dev.gamescape.env.tree.Observations;
import dev.gamescape.nn.device.Tensors;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * Frozen policies on the device, stacked so that they all act in one batched product per layer.
 *
 * <p>Rows are cut into tiles of equal height, each with the rows of one policy. Low tiles waste less on padding, and
 * high ones need fewer copies of the weights. Where those copies would pass the limit on a tensor's size, the policies
 * act in several calls.
 */
public final class PolicyStack {
    /** A call costs about so many of a single network's. */
    private static final int STACK_COST = 3;

    private final Tensors tensors;
    private final Architecture architecture;
    private final ParameterLayout layout;
    private final ActionHead head;
    private final int size;
    private final StackedWeights weights;
    private final List<NeuralPolicy> policies;
    private final int javaRows;

    /** Each is made when it first plays. */
    private final AtomicReferenceArray<SmallNetwork> inJava;

    public PolicyStack(Tensors tensors, List<NeuralPolicy> policies) {
        this.tensors = tensors;
        architecture = policies.get(0).architecture();
        layout = architecture.layout();
        head = architecture.head();
        size = policies.size();
        weights = new StackedWeights(tensors, policies);
        this.policies = policies;
        javaRows = STACK_COST * SmallNetwork.rowsWithin(tensors.limits().javaWork(), architecture);
        inJava = new AtomicReferenceArray<>(size);
    }

    public Architecture architecture() {
        return architecture;
    }

    /** Each row's distribution and next recurrent state, under the policy that the row names. */
    public PolicyOutputs act(Observations observations, int[] policyOfRow, float[] memory) {
        return policyOfRow.length > 0 && policyOfRow.length <= javaRows
                ? SmallNetwork.act(observations, row -> inJava(policyOfRow[row]), memory)
                : actOnDevice(observations, policyOfRow, memory);
    }

    private SmallNetwork inJava(int policy) {
        SmallNetwork network = inJava.get(policy);
        if (network == null) {
            network = new SmallNetwork(policies.get(policy));
            inJava.set(policy, network);
        }
        return network;
    }

    /** The same, however few the rows are. */
    public PolicyOutputs actOnDevice(Observations observations, int[] policyOfRow, float[] memory) {
        Tiling whole = Tiling.of(policyOfRow, size, Integer.MAX_VALUE, this::padded);
        int maxTiles = weights.maxTiles();
        int rows = policyOfRow.length;
        float[] distributions = new float[rows * head.outputs()];
        float[] next = architecture.recurrent() ? new float[rows * architecture.memory()] : PolicyOutputs.NONE;
        PolicyOutputs outputs = new PolicyOutputs(distributions, PolicyOutputs.NONE, next);
        if (whole.policyOfTile().length <= maxTiles) {
            act(observations, whole, memory, outputs);
        } else {
            // Half the tiles are left for policies with more rows than others, so that padding stays below the rows.
            for (int[] group : whole.rowsByPolicies(Math.max(1, maxTiles / 2))) {
                int[] policyOfMember =
                        Arrays.stream(group).map(row -> policyOfRow[row]).toArray();
                act(
                        observations,
                        Tiling.of(policyOfMember, size, maxTiles, this::padded).renumbered(group),
                        memory,
                        outputs);
            }
        }
        return outputs;
    }

    private int padded(int height) {
        return architecture.paddedRows(height, tensors.limits());
    }

    /** One call, which fills in the outputs of the tiling's rows. */
    private void act(Observations observations, Tiling tiling, float[] memory, PolicyOutputs into) {
        int tiles = tiling.policyOfTile().length;
        int outputs = head.outputs();
        try (Tensors scope = tensors.onOwnStream()) {
            NetworkInputs inputs = NetworkInputs.upload(
                    scope,
                    architecture,
                    observations.select(tiling.rowInSlot()),
                    Sequences.ofOneStep(tiling.rowInSlot().length, tiling.spread(memory, architecture.memory())));
            StackedOperations ops =
                    new StackedOperations(layout, weights.rows(scope, tiling.policyOfTile()), scope.kernels());
            ForwardPass.Step<NDArray> step = new ForwardPass<>(architecture, layout, ops)
                    .step(ops.tiled(inputs.features()), inputs.memory() == null ? null : ops.tiled(inputs.memory()));
            NDArray logits = step.outputs()
                    .split(new long[] {outputs}, 1)
                    .head()
                    .add(inputs.mask().reshape(outputs, tiles, -1).swapAxes(0, 1));
            tiling.gather(scope.view(head.distribution(logits)), outputs, into.distributions());
            if (step.memory() != null) {
                tiling.gather(scope.view(step.memory()), architecture.memory(), into.memory());
            }
        }
    }
}
