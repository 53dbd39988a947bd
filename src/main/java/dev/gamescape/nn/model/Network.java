package dev.gamescape.nn.model;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDArrays;
import ai.djl.ndarray.NDList;
import dev.gamescape.env.tree.Observations;
import dev.gamescape.nn.device.Tensors;
import java.nio.FloatBuffer;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A policy's weights on the device, where they can be trained. It lives as long as the scope that it was made in, and
 * any thread may use it.
 */
public final class Network extends DeviceNetworks {
    private final ParameterLayout layout;
    private final ActionHead head;
    private final NDArray parameters;
    private final ForwardPass<NDArray> forward;
    private final int hostRows;

    /**
     * One forward pass.
     *
     * @param logits the action head's inputs, as [outputs, rows]; far below zero where an action is illegal
     * @param values [1, rows]
     * @param memory [rows, width], the recurrent state after each row
     */
    public record Output(
            NDArray logits, NDArray values, @Nullable NDArray memory) {
        /** From the last layer's lines, of which the value is the last. */
        static Output of(NDArray lines, NetworkInputs inputs, @Nullable NDArray memory) {
            NDList heads = lines.split(new long[] {inputs.mask().getShape().get(0)});
            return new Output(heads.get(0).add(inputs.mask()), heads.get(1), memory);
        }

        /** Reads the distributions and the values back together. */
        void read(Tensors scope, ActionHead head, Tiling tiling, PolicyOutputs into) {
            FloatBuffer lines =
                    scope.view(head.distribution(logits).parameters().concat(values));
            tiling.readLines(lines, head.outputs(), into.distributions());
            tiling.readLines(lines, 1, into.values());
        }
    }

    public Network(Tensors tensors, NeuralPolicy policy) {
        super(tensors, policy.architecture());
        layout = architecture.layout();
        head = architecture.head();
        parameters = tensors.upload(policy.parameters(), layout.size());
        forward = forward(parameters);
        hostRows = HostNetwork.rowsWithin(tensors.limits().javaWork(), architecture);
        tensors.finish();
    }

    /** The vector of all parameters, for an optimiser to change in place, and then to wait for by a read-back. */
    public NDArray parameters() {
        return parameters;
    }

    /** Replaces the parameters, in place. */
    public void load(float[] replacement) {
        try (Tensors scope = tensors.nested()) {
            parameters.subi(parameters).addi(scope.upload(replacement, layout.size()));
            scope.finish();
        }
    }

    /** Takes the parameters of another network on the same device. */
    public void copy(Network other) {
        parameters.subi(parameters).addi(other.parameters);
        tensors.finish();
    }

    /** The gradient of a loss by the parameters. */
    public NDArray gradient(NetworkInputs inputs, Function<Output, NDArray> loss) {
        return tensors.gradient(variable -> loss.apply(run(forward(variable), inputs)), parameters);
    }

    /** A forward pass that stays on the device, with no gradient. */
    public Output run(NetworkInputs inputs) {
        return run(forward, inputs);
    }

    /** The outputs of a network without memory, on the host. */
    public PolicyOutputs act(Observations observations) {
        return act(observations, Sequences.NONE);
    }

    /** The outputs along some sequences, on the host. Live episodes use {@link Inference} instead. */
    public PolicyOutputs act(Observations observations, Sequences sequences) {
        int rows = observations.rows();
        PolicyOutputs outputs = PolicyOutputs.of(rows, head);
        if (rows > 0) {
            try (Tensors scope = tensors.onOwnStream()) {
                run(NetworkInputs.upload(scope, architecture, observations, sequences))
                        .read(scope, head, Tiling.single(0, rows), outputs);
            }
        }
        return outputs;
    }

    @Override
    List<Tiling> calls(int[] networkOfRow) {
        return List.of(Tiling.single(0, networkOfRow.length));
    }

    @Override
    Output run(Tensors scope, NetworkInputs inputs, Tiling tiling) {
        return run(inputs);
    }

    @Override
    int hostRows() {
        return hostRows;
    }

    @Override
    IntFunction<HostNetwork> onHost() {
        HostNetwork only = new HostNetwork(architecture, layout, tensors.read(parameters));
        return network -> only;
    }

    /** The policy as it is now. */
    public NeuralPolicy freeze() {
        return new NeuralPolicy(architecture, tensors.read(parameters));
    }

    private ForwardPass<NDArray> forward(NDArray vector) {
        return new ForwardPass<>(
                architecture, layout, new SingleOperations(layout, vector, constants, tensors.kernels()));
    }

    private Output run(ForwardPass<NDArray> pass, NetworkInputs inputs) {
        NDArray features = encode(pass, inputs.features());
        NDArray memory = inputs.memory() == null ? null : unroll(pass, features, inputs.memory(), inputs.counts());
        return Output.of(pass.head(features, memory), inputs, memory);
    }

    private NDArray encode(ForwardPass<NDArray> pass, NDArray observations) {
        int rows = (int) observations.getShape().get(0);
        int padded = architecture.paddedRows(rows, tensors.limits());
        if (padded == rows) {
            return pass.encode(observations);
        }
        // A row of zeros might give NaN in a user's network, and that would reach the gradient.
        NDArray padding = observations
                .split(new long[] {1})
                .head()
                .broadcast(padded - rows, observations.getShape().get(1));
        return pass.encode(observations.concat(padding))
                .split(new long[] {rows})
                .head();
    }

    /** The recurrent state after each row of some packed sequences. */
    private static NDArray unroll(ForwardPass<NDArray> pass, NDArray features, NDArray initial, int[] counts) {
        NDArray gateInputs = pass.gateInputs(features);
        if (counts.length == 1) {
            return pass.recur(gateInputs, initial);
        }
        long[] cuts = new long[counts.length - 1];
        for (int step = 0; step < cuts.length; step++) {
            cuts[step] = counts[step] + (step == 0 ? 0 : cuts[step - 1]);
        }
        NDList steps = gateInputs.split(cuts);
        NDList states = new NDList();
        NDArray memory = initial;
        for (int step = 0; step < counts.length; step++) {
            if (step > 0 && counts[step] < counts[step - 1]) {
                memory = memory.split(new long[] {counts[step]}).head();
            }
            memory = pass.recur(steps.get(step), memory);
            states.add(memory);
        }
        return NDArrays.concat(states);
    }
}
