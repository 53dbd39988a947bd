package dev.gamescape.nn.model;

import ai.djl.ndarray.NDArray;
import dev.gamescape.nn.device.Tensors;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;

/** Frozen policies on the device, stacked so that they all act in one batched product per layer. */
public final class PolicyStack extends DeviceNetworks {
    /** A call costs about so many of a single network's. */
    private static final int STACK_COST = 3;

    private final ParameterLayout layout;
    private final StackedWeights weights;
    private final List<NeuralPolicy> policies;
    private final int hostRows;

    /** Each is made when it first plays. */
    private final AtomicReferenceArray<HostNetwork> onHost;

    public PolicyStack(Tensors tensors, List<NeuralPolicy> policies) {
        super(tensors, policies.get(0).architecture());
        layout = architecture.layout();
        weights = new StackedWeights(tensors, policies);
        this.policies = policies;
        hostRows = STACK_COST * HostNetwork.rowsWithin(tensors.limits().javaWork(), architecture);
        onHost = new AtomicReferenceArray<>(policies.size());
    }

    @Override
    List<Tiling> calls(int[] networkOfRow) {
        return Tiling.of(
                networkOfRow,
                policies.size(),
                weights.maxTiles(),
                height -> architecture.paddedRows(height, tensors.limits()));
    }

    @Override
    Network.Output run(Tensors scope, NetworkInputs inputs, Tiling tiling) {
        StackedOperations ops =
                new StackedOperations(layout, weights.rows(scope, tiling.policyOfTile()), constants, scope.kernels());
        ForwardPass.Step<NDArray> step = new ForwardPass<>(architecture, layout, ops)
                .step(ops.tiled(inputs.features()), inputs.memory() == null ? null : ops.tiled(inputs.memory()));
        long slots = tiling.rowInSlot().length;
        return Network.Output.of(
                step.outputs().swapAxes(0, 1).reshape(-1, slots),
                inputs,
                step.memory() == null ? null : step.memory().swapAxes(1, 2).reshape(slots, -1));
    }

    @Override
    int hostRows() {
        return hostRows;
    }

    @Override
    IntFunction<HostNetwork> onHost() {
        return policy -> {
            HostNetwork network = onHost.get(policy);
            if (network == null) {
                network = policies.get(policy).onHost();
                onHost.set(policy, network);
            }
            return network;
        };
    }
}
