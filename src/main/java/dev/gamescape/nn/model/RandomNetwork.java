package dev.gamescape.nn.model;

import dev.gamescape.game.ActionSpace;
import dev.gamescape.game.ObservationSpace;
import dev.gamescape.solver.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;

/**
 * Draws small untrained recurrent networks that play unlike each other. A {@link NeuralPolicy#random} one plays almost
 * uniformly, and with larger logits it repeats one action. So each of these has its own view of the observation, span
 * of memory and sharpness, and each layer is standardised on a sample of observations.
 */
public final class RandomNetwork {
    private static final int WIDTH = 8;

    /** An output that varies less over the sample is taken for constant. */
    private static final double MIN_SPREAD = 1e-6;

    private final Architecture architecture;
    private final ParameterLayout layout;
    private final float[] parameters;
    private final SplittableRandom random;

    private RandomNetwork(Architecture architecture, long seed) {
        this.architecture = architecture;
        layout = architecture.layout();
        parameters = new float[layout.size()];
        random = new SplittableRandom(seed);
    }

    /** {@code sample} holds the observations of some episodes, in the order in which a player met them. */
    public static NeuralPolicy draw(ObservationSpace seen, ActionSpace chosen, List<float[]> sample, long seed) {
        RandomNetwork network =
                new RandomNetwork(new Architecture(seen, List.of(), List.of(WIDTH), true, false, chosen), seed);
        network.drawHead(network.drawMemory(network.drawEncoder(sample)));
        return new NeuralPolicy(network.architecture, network.parameters);
    }

    /**
     * It sees a run of neighbouring features, since those tend to describe one thing. Its outputs skip the GRU, so the
     * smaller they are, the more the memory decides.
     */
    private List<float[]> drawEncoder(List<float[]> observations) {
        Layer layer = layout.dense().get(0);
        int length = (int) logUniform(1, layer.fanIn() + 1);
        int first = (int) logUniform(1, layer.fanIn() - length + 2) - 1;
        fill(layer, first, first + length, 1);
        double size = logUniform(0.003, 3);
        standardise(layer, observations, () -> size * random.nextGaussian(0, 0.5), size);
        return observations.stream().map(pass()::encode).toList();
    }

    /** Gives the head's inputs. The update gate's bias lets a state last from one step to some hundreds. */
    private List<float[]> drawMemory(List<float[]> features) {
        Layer input = layout.gru().get(0);
        fill(input, 0, WIDTH, 1);
        standardise(input, features, () -> 0, logUniform(0.3, 2));
        Layer state = layout.gru().get(1);
        fill(state, 0, WIDTH, logUniform(0.1, 3));
        int updateGate = state.bias().offset() + WIDTH;
        Arrays.fill(parameters, updateGate, updateGate + WIDTH, (float) random.nextDouble(-3, 6));

        ForwardPass<float[]> pass = pass();
        List<float[]> joined = new ArrayList<>();
        float[] memory = new float[WIDTH];
        for (float[] step : features) {
            memory = pass.recur(pass.gateInputs(step), memory);
            joined.add(pass.ops().add(step, memory));
        }
        return joined;
    }

    /** From nearly uniform play to nearly deterministic, with a fixed preference among the actions or hardly any. */
    private void drawHead(List<float[]> inputs) {
        double sharpness = logUniform(0.1, 30);
        double preference = logUniform(0.01, 3) * Math.sqrt(Math.max(1, sharpness));
        fill(layout.output(), 0, WIDTH, 1);
        standardise(layout.output(), inputs, () -> preference * random.nextGaussian(), sharpness);
    }

    /** Gives each output of a layer, whose bias is still 0, a mean and a deviation over these inputs. */
    private void standardise(Layer layer, List<float[]> inputs, DoubleSupplier mean, double deviation) {
        Operations<float[]> ops = pass().ops();
        float[][] outputs = inputs.stream().map(row -> ops.dense(row, layer)).toArray(float[][]::new);
        for (int output = 0; output < layer.outputs(); output++) {
            int column = output;
            double[] values = Vectors.of(outputs.length, row -> outputs[row][column]);
            double spread = Vectors.standardDeviation(values);
            double factor = spread < MIN_SPREAD ? 0 : deviation / spread;
            int weights = layer.weight().offset() + output * layer.fanIn();
            for (int input = 0; input < layer.fanIn(); input++) {
                parameters[weights + input] *= (float) factor;
            }
            parameters[layer.bias().offset() + output] =
                    (float) (mean.getAsDouble() - factor * Vectors.sum(values) / values.length);
        }
    }

    /** Draws the weights of a layer's inputs from {@code from} up to, but without, {@code to}. */
    private void fill(Layer layer, int from, int to, double gain) {
        for (int output = 0; output < layer.outputs(); output++) {
            for (int input = from; input < to; input++) {
                parameters[layer.weight().offset() + output * layer.fanIn() + input] =
                        (float) (gain * random.nextGaussian() / Math.sqrt(to - from));
            }
        }
    }

    /** With the parameters as they are now. */
    private ForwardPass<float[]> pass() {
        return new ForwardPass<>(architecture, layout, new HostOperations(layout, parameters));
    }

    private double logUniform(double from, double to) {
        return from * StrictMath.pow(to / from, random.nextDouble());
    }
}
