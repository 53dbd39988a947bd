package dev.gamescape.nn.model;

import dev.gamescape.nn.graph.Graph;
import dev.gamescape.nn.graph.OnnxFile;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Where each tensor of a network lies in one vector, so that a step of the optimiser is one call into the engine. The
 * names and the order are those of the policy files.
 */
public final class ParameterLayout {
    /** What comes before the names of a user's weights. */
    public static final String GRAPH = "network.";

    private final List<ParameterBlock> all = new ArrayList<>();
    private final List<Layer> convolutions = new ArrayList<>();
    private final List<List<Layer>> blocks = new ArrayList<>();
    private final List<Layer> dense = new ArrayList<>();
    private final List<Layer> gru = new ArrayList<>();
    private final List<ParameterBlock> statistics = new ArrayList<>();
    private final List<ParameterBlock> graph = new ArrayList<>();
    private final List<ParameterBlock> calibration = new ArrayList<>();
    private final Layer output;

    ParameterLayout(Architecture architecture) {
        int features = architecture.encoded();
        Graph given = architecture.graph();
        for (OnnxFile.Tensor weight : given == null ? List.<OnnxFile.Tensor>of() : given.weights()) {
            graph.add(add(GRAPH + weight.name(), weight.shape().toArray(Integer[]::new)));
        }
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
        int outputs = architecture.head().outputs();
        output = layer("layers." + dense.size(), architecture.hasGivenLogits() ? 1 : outputs + 1, features);
        if (architecture.hasGivenLogits()) {
            calibration.addAll(List.of(add("logits.offset", outputs), add("logits.scale", outputs)));
        }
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

    /** The weights of a user's network, in the order of {@link Graph#weights}. */
    public List<ParameterBlock> graph() {
        return graph;
    }

    /** What is subtracted from a user's logits, and then the factor on them. They are not trained. */
    List<ParameterBlock> calibration() {
        return calibration;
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
