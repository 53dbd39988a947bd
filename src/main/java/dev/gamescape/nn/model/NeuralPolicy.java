package dev.gamescape.nn.model;

import dev.gamescape.base.Seeds;
import dev.gamescape.solver.Vectors;

/** A frozen network, held on the host. Two policies are equal only if they are the same object. */
public final class NeuralPolicy {
    /** Keeps a new policy close to uniform play. */
    private static final double OUTPUT_GAIN = 0.01;

    private final Architecture architecture;
    private final float[] parameters;

    public NeuralPolicy(Architecture architecture, float[] parameters) {
        if (parameters.length != architecture.parameters()) {
            throw new IllegalArgumentException(parameters.length + " parameters do not fit " + architecture);
        }
        this.architecture = architecture;
        this.parameters = parameters.clone();
    }

    /** A new policy. Weights and biases are uniform within ±1/√inputs, and the output layer's are much smaller. */
    public static NeuralPolicy random(Architecture architecture, long seed) {
        float[] parameters = new float[architecture.parameters()];
        for (int layer = 0; layer < architecture.layers(); layer++) {
            double bound =
                    (layer == architecture.layers() - 1 ? OUTPUT_GAIN : 1) / Math.sqrt(architecture.inputsOf(layer));
            for (int i = architecture.weightsAt(layer); i < architecture.weightsAt(layer + 1); i++) {
                parameters[i] = (float) (bound * (2 * Seeds.uniform(Seeds.derive(seed, i)) - 1));
            }
        }
        return new NeuralPolicy(architecture, parameters);
    }

    /** This policy with its logits multiplied by {@code factor}: below 1 it explores more. The value head is kept. */
    public NeuralPolicy softened(double factor) {
        float[] softer = parameters.clone();
        int last = architecture.layers() - 1;
        for (int i = 0; i < architecture.actions() * architecture.inputsOf(last); i++) {
            softer[architecture.weightsAt(last) + i] *= (float) factor;
        }
        for (int action = 0; action < architecture.actions(); action++) {
            softer[architecture.biasesAt(last) + action] *= (float) factor;
        }
        return new NeuralPolicy(architecture, softer);
    }

    /** This policy with one action made all but certain. */
    public NeuralPolicy favouring(int action) {
        float[] biased = parameters.clone();
        biased[architecture.biasesAt(architecture.layers() - 1) + action] += 12;
        return new NeuralPolicy(architecture, biased);
    }

    public Architecture architecture() {
        return architecture;
    }

    /** A copy of the parameters. */
    public float[] parameters() {
        return parameters.clone();
    }

    /** The probability of each action for one observation, in plain Java: for a single row the engine is no faster. */
    public double[] probabilities(float[] observation, boolean[] legal) {
        double[] signal = Vectors.of(observation.length, place -> observation[place]);
        for (int layer = 0; layer < architecture.layers(); layer++) {
            signal = through(layer, signal);
        }
        double[] logits = signal;
        return Vectors.softmax(
                Vectors.of(legal.length, action -> legal[action] ? logits[action] : Double.NEGATIVE_INFINITY));
    }

    private double[] through(int layer, double[] inputs) {
        int weights = architecture.weightsAt(layer);
        int biases = architecture.biasesAt(layer);
        return Vectors.of(architecture.outputsOf(layer), output -> {
            double sum = parameters[biases + output];
            for (int input = 0; input < inputs.length; input++) {
                sum += parameters[weights + output * inputs.length + input] * inputs[input];
            }
            return layer == architecture.layers() - 1 ? sum : Math.max(0, sum);
        });
    }
}
