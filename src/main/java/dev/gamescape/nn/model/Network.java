package dev.gamescape.nn.model;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDArrays;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.types.Shape;
import dev.gamescape.env.tree.Observations;
import dev.gamescape.nn.device.Tensors;
import java.nio.FloatBuffer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A policy's weights on the device, where they can be trained. It lives as long as the scope that it was made in, and
 * any thread may use it.
 */
public final class Network {
    private final Tensors tensors;
    private final Architecture architecture;
    private final ParameterLayout layout;
    private final ActionHead head;
    private final NDArray parameters;
    private final ForwardPass<NDArray> forward;
    private final int javaRows;

    /**
     * One forward pass.
     *
     * @param logits the action head's inputs, as [outputs, rows]; far below zero where an action is illegal
     * @param values [1, rows]
     * @param memory [rows, width], the recurrent state after each row
     */
    public record Output(
            NDArray logits, NDArray values, @Nullable NDArray memory) {}

    public Network(Tensors tensors, NeuralPolicy policy) {
        this.tensors = tensors;
        architecture = policy.architecture();
        layout = architecture.layout();
        head = architecture.head();
        parameters = tensors.upload(policy.parameters(), layout.size());
        forward = forward(parameters);
        javaRows = SmallNetwork.rowsWithin(tensors.limits().javaWork(), architecture);
        tensors.finish();
    }

    public Architecture architecture() {
        return architecture;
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

    /** A forward pass of a network without memory, for playing. */
    public PolicyOutputs act(Observations observations) {
        return act(observations, Sequences.NONE);
    }

    /** A forward pass for playing. */
    public PolicyOutputs act(Observations observations, Sequences sequences) {
        int rows = observations.rows();
        if (rows == 0) {
            return new PolicyOutputs(PolicyOutputs.NONE, PolicyOutputs.NONE);
        }
        int outputs = head.outputs();
        try (Tensors scope = tensors.onOwnStream()) {
            Output output = run(NetworkInputs.upload(scope, architecture, observations, sequences));
            FloatBuffer lines = scope.view(head.distribution(output.logits()).concat(output.values()));
            float[] distributions = new float[rows * outputs];
            float[] line = new float[rows];
            for (int index = 0; index < outputs; index++) {
                lines.get(line);
                for (int row = 0; row < rows; row++) {
                    distributions[row * outputs + index] = line[row];
                }
            }
            lines.get(line);
            return new PolicyOutputs(
                    distributions, line, output.memory() == null ? PolicyOutputs.NONE : scope.read(output.memory()));
        }
    }

    /** The rows up to which a {@link SmallNetwork} with these weights acts faster. */
    public int javaRows() {
        return javaRows;
    }

    /** The policy as it is now. */
    public NeuralPolicy freeze() {
        return new NeuralPolicy(architecture, tensors.read(parameters));
    }

    private ForwardPass<NDArray> forward(NDArray vector) {
        return new ForwardPass<>(architecture, layout, new SingleOperations(layout, vector, tensors.kernels()));
    }

    private Output run(ForwardPass<NDArray> pass, NetworkInputs inputs) {
        NDArray features = encode(pass, inputs.features());
        NDArray memory = inputs.memory() == null ? null : unroll(pass, features, inputs.memory(), inputs.counts());
        NDList heads = pass.head(features, memory).split(new long[] {head.outputs()});
        return new Output(heads.get(0).add(inputs.mask()), heads.get(1), memory);
    }

    private NDArray encode(ForwardPass<NDArray> pass, NDArray observations) {
        int rows = (int) observations.getShape().get(0);
        int padded = architecture.paddedRows(rows, tensors.limits());
        if (padded == rows) {
            return pass.encode(observations);
        }
        NDArray zeros = observations
                .getManager()
                .zeros(new Shape(padded - rows, observations.getShape().get(1)));
        return pass.encode(observations.concat(zeros)).split(new long[] {rows}).head();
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
