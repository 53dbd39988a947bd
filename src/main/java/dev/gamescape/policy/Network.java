package dev.gamescape.policy;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.nn.Activation;
import ai.djl.nn.core.Linear;
import dev.gamescape.engine.Tensors;
import dev.gamescape.tree.Observations;
import java.util.Arrays;

/** A policy's weights on the device, where they can be trained. It lives as long as the scope that it was made in. */
public final class Network {
    private final Tensors tensors;
    private final Architecture architecture;
    private final NDArray parameters;
    /** Views of the same memory that record no graph. */
    private final NDList actingLayers;

    /**
     * One forward pass.
     *
     * @param logProbabilities [rows, actions]
     * @param values [rows, 1]
     */
    public record Output(NDArray logProbabilities, NDArray values) {}

    public Network(Tensors tensors, NeuralPolicy policy) {
        this.tensors = tensors;
        architecture = policy.architecture();
        parameters = tensors.upload(policy.parameters(), architecture.parameters());
        parameters.setRequiresGradient(true);
        actingLayers = layers(parameters.stopGradient());
    }

    /** The vector of all parameters, which collects the gradient. */
    public NDArray parameters() {
        return parameters;
    }

    /** A forward pass that autograd records. */
    public Output forward(Inputs inputs) {
        return run(layers(parameters), inputs);
    }

    /** A forward pass for playing, read back in one piece. */
    public Decisions decide(Observations observations) {
        int moves = observations.rows() * observations.actions();
        try (Tensors scope = tensors.nested()) {
            Output output = run(actingLayers, Inputs.upload(scope, observations));
            float[] both = scope.read(output.logProbabilities()
                    .exp()
                    .flatten()
                    .concat(output.values().flatten()));
            return new Decisions(Arrays.copyOf(both, moves), Arrays.copyOfRange(both, moves, both.length));
        }
    }

    /** The policy as it is now. */
    public NeuralPolicy freeze() {
        return new NeuralPolicy(architecture, tensors.read(parameters.stopGradient()));
    }

    private NDList layers(NDArray vector) {
        NDList parts = vector.split(architecture.cuts());
        for (int layer = 0; layer < architecture.layers(); layer++) {
            parts.set(2 * layer, parts.get(2 * layer).reshape(architecture.outputsOf(layer), -1));
        }
        return parts;
    }

    private Output run(NDList layers, Inputs inputs) {
        NDArray signal = inputs.features();
        for (int layer = 0; layer < architecture.layers(); layer++) {
            NDArray input = layer == 0 ? signal : Activation.relu(signal);
            signal = Linear.linear(input, layers.get(2 * layer), layers.get(2 * layer + 1))
                    .head();
        }
        NDList heads = signal.split(new long[] {architecture.actions()}, 1);
        return new Output(heads.get(0).add(inputs.mask()).logSoftmax(1), heads.get(1));
    }
}
