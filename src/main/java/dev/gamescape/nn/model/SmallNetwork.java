package dev.gamescape.nn.model;

import dev.gamescape.env.tree.Observations;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/**
 * A {@link ForwardPass} of dense layers and a GRU, in plain Java and float32. A pass through the engine costs as much
 * as a hundred rows here before it has computed anything, and long episodes seldom give that many at a step.
 */
public final class SmallNetwork {
    /** Each is a second copy of a policy's weights, of up to a megabyte. */
    private static final int MAX_PARAMETERS = 1 << 18;

    /** What a row costs beside its products, in multiplications, and a unit of memory with its exponentials. */
    private static final int ROW_WORK = 25_000;

    private static final int UNIT_WORK = 2000;

    private final Architecture architecture;
    private final float[] mean;
    private final float[] scale;
    private final List<SparseLayer> hidden;
    private final List<SparseLayer> gru;
    private final SparseLayer output;

    public SmallNetwork(NeuralPolicy policy) {
        architecture = policy.architecture();
        ParameterLayout layout = policy.layout();
        float[] parameters = policy.parameters();
        List<float[]> statistics = layout.statistics().stream()
                .map(block -> Arrays.copyOfRange(parameters, block.offset(), block.end()))
                .toList();
        mean = statistics.isEmpty() ? PolicyOutputs.NONE : statistics.get(0);
        scale = statistics.isEmpty() ? PolicyOutputs.NONE : statistics.get(1);
        hidden = layers(parameters, layout.dense());
        gru = layers(parameters, layout.gru());
        output = new SparseLayer(parameters, layout.output());
    }

    private static List<SparseLayer> layers(float[] parameters, List<Layer> layers) {
        return layers.stream().map(layer -> new SparseLayer(parameters, layer)).toList();
    }

    /** How many rows of such a network so many multiplications pay for; 0 if only the engine can run it. */
    public static int rowsWithin(int work, Architecture architecture) {
        int parameters = architecture.parameters();
        return architecture.isPerceptron() && parameters <= MAX_PARAMETERS
                ? work / (parameters + ROW_WORK + UNIT_WORK * architecture.memory())
                : 0;
    }

    /** Each row's distribution, value and next recurrent state, under its own network. There is at least one row. */
    public static PolicyOutputs act(Observations rows, IntFunction<SmallNetwork> networkOfRow, float[] memory) {
        Architecture architecture = networkOfRow.apply(0).architecture;
        ActionHead head = architecture.head();
        int outputs = head.outputs();
        int width = architecture.memory();
        float[] distributions = new float[rows.rows() * outputs];
        float[] values = new float[rows.rows()];
        float[] next = new float[rows.rows() * width];
        int widest = rows.width();
        for (int layer : architecture.hidden()) {
            widest = Math.max(widest, layer);
        }
        SparseLayer.Inputs inputs = new SparseLayer.Inputs(widest);
        for (int row = 0; row < rows.rows(); row++) {
            SmallNetwork network = networkOfRow.apply(row);
            float[] features = network.encode(rows, row, inputs);
            if (width > 0) {
                float[] state = Arrays.copyOfRange(memory, row * width, (row + 1) * width);
                network.recur(features, state, inputs);
                System.arraycopy(state, 0, next, row * width, width);
            }
            float[] last = network.output.apply(inputs.set(features));
            values[row] = last[outputs];
            double[] distribution = head.distribution(widened(last), rows.legalActions(row));
            for (int index = 0; index < outputs; index++) {
                distributions[row * outputs + index] = (float) distribution[index];
            }
        }
        return new PolicyOutputs(distributions, values, next);
    }

    private float[] encode(Observations rows, int row, SparseLayer.Inputs inputs) {
        observe(rows, row, inputs);
        float[] features = relu(hidden.get(0).apply(inputs));
        for (int layer = 1; layer < hidden.size(); layer++) {
            features = relu(hidden.get(layer).apply(inputs.set(features)));
        }
        return features;
    }

    private void observe(Observations rows, int row, SparseLayer.Inputs inputs) {
        if (rows.isPacked(row) && !architecture.normalised()) {
            inputs.count = rows.activeFeatures(row, inputs.indices);
            Arrays.fill(inputs.values, 0, inputs.count, 1);
            return;
        }
        float[] features = new float[rows.width()];
        for (int feature = 0; feature < features.length; feature++) {
            float seen = rows.feature(row, feature);
            features[feature] = architecture.normalised() ? (seen - mean[feature]) * scale[feature] : seen;
        }
        inputs.set(features);
    }

    /** Advances the state, and adds it to the features, both in place. */
    private void recur(float[] features, float[] state, SparseLayer.Inputs inputs) {
        float[] seen = gru.get(0).apply(inputs.set(features));
        float[] kept = gru.get(1).apply(inputs.set(state));
        int width = state.length;
        for (int unit = 0; unit < width; unit++) {
            double reset = HostOperations.sigmoid(seen[unit] + kept[unit]);
            double keep = HostOperations.sigmoid(seen[width + unit] + kept[width + unit]);
            // Java 17's tanh is a native call.
            double candidate =
                    2 * HostOperations.sigmoid(2 * (seen[2 * width + unit] + reset * kept[2 * width + unit])) - 1;
            state[unit] = (float) (candidate + keep * (state[unit] - candidate));
            features[unit] += state[unit];
        }
    }

    private static float[] relu(float[] values) {
        for (int index = 0; index < values.length; index++) {
            values[index] = Math.max(0, values[index]);
        }
        return values;
    }

    private static double[] widened(float[] values) {
        double[] wide = new double[values.length];
        for (int index = 0; index < values.length; index++) {
            wide[index] = values[index];
        }
        return wide;
    }
}
