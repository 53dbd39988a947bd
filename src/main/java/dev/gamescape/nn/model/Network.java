package dev.gamescape.nn.model;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.nn.Activation;
import ai.djl.nn.core.Linear;
import dev.gamescape.env.tree.Observations;
import dev.gamescape.nn.device.Tensors;
import java.util.Arrays;
import java.util.function.Function;

/**
 * A policy's weights on the device, where they can be trained. It lives as long as the scope that it was made in, and
 * any thread may use it.
 */
public final class Network {
    private final Tensors tensors;
    private final Architecture architecture;
    private final NDArray parameters;
    /** Views of the same memory. */
    private final NDList layers;

    /**
     * One forward pass.
     *
     * @param logits [actions, rows], far below zero where an action is illegal
     * @param values [1, rows]
     */
    public record Output(NDArray logits, NDArray values) {}

    public Network(Tensors tensors, NeuralPolicy policy) {
        this.tensors = tensors;
        architecture = policy.architecture();
        parameters = tensors.upload(policy.parameters(), architecture.parameters());
        layers = layers(parameters);
    }

    public Architecture architecture() {
        return architecture;
    }

    /** The vector of all parameters, for an optimiser to change in place. */
    public NDArray parameters() {
        return parameters;
    }

    /** The gradient of a loss by the parameters. */
    public NDArray gradient(NetworkInputs inputs, Function<Output, NDArray> loss) {
        return tensors.gradient(variable -> loss.apply(run(layers(variable), inputs)), parameters);
    }

    /** A forward pass for playing, read back in one piece. */
    public PolicyOutputs decide(Observations observations) {
        int rows = observations.rows();
        int actions = observations.actions();
        if (rows == 0) {
            return new PolicyOutputs(new float[0], new float[0]);
        }
        float[] lines;
        try (Tensors scope = tensors.nested()) {
            Output output = run(layers, NetworkInputs.upload(scope, observations));
            lines = scope.read(output.logits().softmax(0).concat(output.values()));
        }
        float[] probabilities = new float[rows * actions];
        for (int action = 0; action < actions; action++) {
            for (int row = 0; row < rows; row++) {
                probabilities[row * actions + action] = lines[action * rows + row];
            }
        }
        return new PolicyOutputs(probabilities, Arrays.copyOfRange(lines, actions * rows, lines.length));
    }

    /** The policy as it is now. */
    public NeuralPolicy freeze() {
        return new NeuralPolicy(architecture, tensors.read(parameters));
    }

    private NDList layers(NDArray vector) {
        NDList parts = vector.split(architecture.cuts());
        for (int layer = 0; layer < architecture.layers(); layer++) {
            parts.set(2 * layer, parts.get(2 * layer).reshape(architecture.outputsOf(layer), -1));
        }
        int lastBiases = parts.size() - 1;
        parts.set(lastBiases, parts.get(lastBiases).reshape(-1, 1));
        return parts;
    }

    private Output run(NDList weights, NetworkInputs inputs) {
        NDArray signal = inputs.features();
        int last = architecture.layers() - 1;
        for (int layer = 0; layer < last; layer++) {
            NDArray matrix = layer == 0 ? inputs.met(weights.head()) : weights.get(2 * layer);
            signal = Activation.relu(
                    Linear.linear(signal, matrix, weights.get(2 * layer + 1)).head());
        }
        // With the operands exchanged, the product comes out with a line per output.
        NDList heads = Linear.linear(weights.get(2 * last), signal)
                .head()
                .add(weights.get(2 * last + 1))
                .split(new long[] {architecture.actions()});
        return new Output(heads.get(0).add(inputs.mask()), heads.get(1));
    }
}
