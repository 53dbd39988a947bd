package dev.gamescape.nn.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Where each tensor of a network lies in one vector, so that a step of the optimiser is one call into the engine. The
 * names and the order are those of the policy files.
 */
public final class ParameterLayout {
    private final List<ParameterBlock> all = new ArrayList<>();
    private final List<Layer> convolutions = new ArrayList<>();
    private final List<List<Layer>> blocks = new ArrayList<>();
    private final List<Layer> dense = new ArrayList<>();
    private final List<Layer> gru = new ArrayList<>();
    private final List<ParameterBlock> statistics = new ArrayList<>();
    private final Layer output;

    ParameterLayout(Architecture architecture) {
        int features = architecture.encoded();
        List<Image> images = architecture.images();
        for (Convolution layer : architecture.convolutions()) {
            int number = convolutions.size();
            convolutions.add(layer(
                    "convolutions." + number,
                    layer.channels(),
                    images.get(number).channels(),
                    layer.kernel(),
                    layer.kernel()));
        }
        for (Block block : architecture.blocks()) {
            String prefix = "blocks." + blocks.size() + ".";
            List<Layer> layers = new ArrayList<>();
            for (Block.Weight weight : block.weights()) {
                layers.add(layer(prefix + weight.name(), weight.shape().toArray(Integer[]::new)));
            }
            blocks.add(layers);
        }
        for (int width : architecture.hidden()) {
            dense.add(layer("layers." + dense.size(), width, features));
            features = width;
        }
        if (architecture.recurrent()) {
            gru.add(layer("gru.input", 3 * features, features));
            gru.add(layer("gru.state", 3 * features, features));
        }
        output = layer("layers." + dense.size(), architecture.head().outputs() + 1, features);
        if (architecture.normalised()) {
            statistics.add(add("observation.mean", architecture.observations().size()));
            statistics.add(add("observation.scale", architecture.observations().size()));
        }
    }

    private Layer layer(String name, Integer... shape) {
        return new Layer(add(name + ".weight", shape), add(name + ".bias", shape[0]));
    }

    private ParameterBlock add(String name, Integer... shape) {
        ParameterBlock parameter = new ParameterBlock(name, all.size(), size(), List.of(shape));
        all.add(parameter);
        return parameter;
    }

    public int size() {
        return all.isEmpty() ? 0 : all.get(all.size() - 1).end();
    }

    public List<ParameterBlock> all() {
        return Collections.unmodifiableList(all);
    }

    List<Layer> convolutions() {
        return convolutions;
    }

    /** The layers of one {@link Block}. */
    List<Layer> block(int number) {
        return blocks.get(number);
    }

    List<Layer> dense() {
        return dense;
    }

    /**
     * The GRU's layer on its input, and then that on its state. Each gives the reset gate, the update gate and the
     * candidate.
     */
    List<Layer> gru() {
        return gru;
    }

    Layer output() {
        return output;
    }

    /** The observations' mean, and then the factor on their deviation from it. They are not trained. */
    List<ParameterBlock> statistics() {
        return statistics;
    }

    /** The offsets at which to split the vector into its tensors. */
    long[] cuts() {
        return all.stream().skip(1).mapToLong(ParameterBlock::offset).toArray();
    }
}
