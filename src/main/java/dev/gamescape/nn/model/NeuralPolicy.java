package dev.gamescape.nn.model;

import dev.gamescape.base.Seeds;
import dev.gamescape.env.tree.Observations;
import dev.gamescape.game.Policy;
import dev.gamescape.nn.graph.Graph;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A frozen network, held on the host. Two policies are equal only if they are the same object. */
public final class NeuralPolicy implements Policy {
    /** Keeps a new policy close to uniform play. */
    private static final double OUTPUT_GAIN = 0.01;

    /** He et al. (2015). Without it the signal would fade through the many layers of a convolutional network. */
    static final double RELU_GAIN = Math.sqrt(6);

    /** A new GRU's units keep their state for 2 to e^this steps (Tallec and Ollivier, 2018). */
    private static final double MAX_KEEP_BIAS = 5;

    private final Architecture architecture;
    private final ParameterLayout layout;
    private final float[] parameters;
    private final @Nullable ReturnScale returnScale;
    private final @Nullable TrainingState training;
    private final float[] critic;

    public NeuralPolicy(Architecture architecture, float[] parameters) {
        this(architecture, parameters, null);
    }

    public NeuralPolicy(Architecture architecture, float[] parameters, @Nullable ReturnScale returnScale) {
        this(architecture, parameters, returnScale, null, PolicyOutputs.NONE);
    }

    private NeuralPolicy(
            Architecture architecture,
            float[] parameters,
            @Nullable ReturnScale returnScale,
            @Nullable TrainingState training,
            float[] critic) {
        this.critic = critic;
        this.training = training;
        layout = architecture.layout();
        if (parameters.length != layout.size()) {
            throw new IllegalArgumentException(parameters.length + " parameters do not fit " + architecture);
        }
        this.architecture = architecture;
        this.parameters = parameters.clone();
        this.returnScale = returnScale;
    }

    /**
     * A new policy. Weights and biases are uniform within ±1/√inputs, and the output layer's are much smaller. Where
     * observations are standardised, their scale is 0 until it is measured, so their size cannot upset it.
     */
    public static NeuralPolicy random(Architecture architecture, long seed) {
        NeuralPolicy initial = initial(architecture, seed);
        return architecture.hasGivenLogits() && architecture.softensByWeights()
                ? initial.softened(OUTPUT_GAIN)
                : initial;
    }

    /** The same, but a user's logits are as the file has them. Either way, a user's weights are the file's. */
    public static NeuralPolicy initial(Architecture architecture, long seed) {
        ParameterLayout layout = architecture.layout();
        float[] parameters = new float[layout.size()];
        Graph graph = architecture.graph();
        for (int weight = 0; graph != null && weight < graph.weights().size(); weight++) {
            float[] numbers = graph.weights().get(weight).numbers();
            System.arraycopy(numbers, 0, parameters, layout.graph().get(weight).offset(), numbers.length);
        }
        layout.calibration().stream().skip(1).forEach(scale -> Arrays.fill(parameters, scale.offset(), scale.end(), 1));
        double gain = architecture.convolves() ? RELU_GAIN : 1;
        for (int block = 0; block < architecture.blocks().size(); block++) {
            Iterator<Block.Weight> weights =
                    architecture.blocks().get(block).weights().iterator();
            layout.block(block)
                    .forEach(layer -> fill(parameters, layer, weights.next().gain(), seed));
        }
        layout.convolutions().forEach(layer -> fill(parameters, layer, gain, seed));
        layout.dense().forEach(layer -> fill(parameters, layer, gain, seed));
        layout.gru().forEach(layer -> fill(parameters, layer, 1, seed));
        fill(parameters, layout.output(), OUTPUT_GAIN, seed);
        int units = architecture.memory();
        for (int unit = 0; unit < units; unit++) {
            parameters[layout.gru().get(1).bias().offset() + units + unit] = (float) (MAX_KEEP_BIAS * unit / units);
        }
        return new NeuralPolicy(architecture, parameters);
    }

    private static void fill(float[] parameters, Layer layer, double gain, long seed) {
        for (int i = layer.weight().offset(); i < layer.bias().end(); i++) {
            double bound = (i < layer.bias().offset() ? gain : Math.min(1, gain)) / Math.sqrt(layer.fanIn());
            parameters[i] = (float) (bound * (2 * Seeds.uniform(Seeds.derive(seed, i)) - 1));
        }
    }

    /**
     * This policy with its logits multiplied by {@code factor}: below 1 it explores more. A Gaussian head keeps its
     * means, and every head its value.
     */
    public NeuralPolicy softened(double factor) {
        float[] softer = parameters.clone();
        Graph graph = architecture.graph();
        if (graph != null && graph.givesLogits()) {
            List<ParameterBlock> scaled = graph.outputWeights()
                    .map(places -> Stream.concat(
                                    places.stream().map(layout.graph()::get),
                                    layout.calibration().stream().limit(1))
                            .toList())
                    .orElse(layout.calibration().subList(1, 2));
            for (ParameterBlock block : scaled) {
                for (int at = block.offset(); at < block.end(); at++) {
                    softer[at] *= (float) factor;
                }
            }
        }
        Layer last = layout.output();
        int first =
                architecture.actions().isContinuous() ? architecture.actions().components() : 0;
        for (int output = first; output < last.outputs() - 1; output++) {
            for (int input = 0; input < last.fanIn(); input++) {
                softer[last.weight().offset() + output * last.fanIn() + input] *= (float) factor;
            }
            softer[last.bias().offset() + output] *= (float) factor;
        }
        return new NeuralPolicy(architecture, softer, returnScale);
    }

    /** This policy with its exploration switched off: it takes its likeliest action, or the mean. */
    public NeuralPolicy greedy() {
        if (!architecture.actions().isContinuous()) {
            return softened(1000);
        }
        float[] narrow = softened(0).parameters;
        int end = layout.output().bias().end() - 1;
        Arrays.fill(narrow, end - architecture.actions().components(), end, -12);
        return new NeuralPolicy(architecture, narrow, returnScale);
    }

    /** This policy with one discrete action made all but certain. */
    public NeuralPolicy favouring(int action) {
        float[] biased = parameters.clone();
        if (architecture.hasGivenLogits()) {
            biased[layout.calibration().get(0).offset() + action] -= 12;
        } else {
            biased[layout.output().bias().offset() + action] += 12;
        }
        return new NeuralPolicy(architecture, biased, returnScale);
    }

    /** Whether observations are to be standardised, and no statistics have been taken yet. */
    public boolean lacksStatistics() {
        return architecture.normalised()
                && parameters[layout.statistics().get(1).offset()] == 0;
    }

    /** This policy with the statistics of some observations. */
    public NeuralPolicy standardising(Observations sample) {
        ObservationStatistics statistics = ObservationStatistics.of(sample, architecture);
        float[] changed = parameters.clone();
        System.arraycopy(
                statistics.mean(), 0, changed, layout.statistics().get(0).offset(), sample.width());
        System.arraycopy(
                statistics.scale(), 0, changed, layout.statistics().get(1).offset(), sample.width());
        return new NeuralPolicy(architecture, changed, returnScale);
    }

    @Override
    public Actor begin(int player, int episodes) {
        return new HostActor(this, episodes);
    }

    public Architecture architecture() {
        return architecture;
    }

    /** A copy of the parameters. */
    public float[] parameters() {
        return parameters.clone();
    }

    /** Appends the parameters to a buffer. */
    void writeTo(FloatBuffer buffer) {
        buffer.put(parameters);
    }

    /** The units of the value head, if it has been trained and they were stored. */
    public @Nullable ReturnScale returnScale() {
        return returnScale;
    }

    /** Null unless this is a learner that goes on training. */
    public @Nullable TrainingState training() {
        return training;
    }

    /** This policy with what its learner goes on from, or without. */
    public NeuralPolicy with(@Nullable TrainingState state) {
        return new NeuralPolicy(architecture, parameters, returnScale, state, critic);
    }

    /** This policy with the parameters of the joint-action critic that it was trained with. Play never reads them. */
    public NeuralPolicy withCritic(float[] criticParameters) {
        return new NeuralPolicy(architecture, parameters, returnScale, training, criticParameters.clone());
    }

    /** A copy of those parameters, from which a later learner goes on; empty if there are none. */
    public float[] critic() {
        return critic.clone();
    }

    /** This policy in plain Java. That takes a second copy of the weights, so callers keep it while they need it. */
    public HostNetwork onHost() {
        return new HostNetwork(architecture, layout, parameters);
    }
}
