package dev.gamescape.nn.model;

import dev.gamescape.env.tree.Observations;
import dev.gamescape.game.ActionSpace;
import dev.gamescape.game.ObservationSpace;
import dev.gamescape.nn.device.BatchLimits;
import dev.gamescape.nn.graph.Graph;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The shape of a network. An encoder of convolutions or {@link Block}s, and of dense ReLU layers leads to an optional
 * GRU, and one linear layer gives the {@link ActionHead}'s outputs and, last, the value. {@link ForwardPass} says how
 * they connect.
 *
 * @param convolutions empty for a multi-layer perceptron
 * @param hidden the widths of the dense layers. A GRU is as wide as the last
 * @param normalised whether observations are standardised, by statistics that lie among the parameters
 * @param blocks in the order of their parts, and only without convolutions. Features of no part go straight on
 * @param graph a user's network, if any. One that gives features is the encoder. One that gives logits is the whole
 *     policy, and the other layers then give only the value
 */
public record Architecture(
        ObservationSpace observations,
        List<Convolution> convolutions,
        List<Integer> hidden,
        boolean recurrent,
        boolean normalised,
        ActionSpace actions,
        List<Block> blocks,
        @Nullable Graph graph) {

    /** A network of our own layers. */
    public Architecture(
            ObservationSpace observations,
            List<Convolution> convolutions,
            List<Integer> hidden,
            boolean recurrent,
            boolean normalised,
            ActionSpace actions,
            List<Block> blocks) {
        this(observations, convolutions, hidden, recurrent, normalised, actions, blocks, null);
    }
    /** A network without blocks. */
    public Architecture(
            ObservationSpace observations,
            List<Convolution> convolutions,
            List<Integer> hidden,
            boolean recurrent,
            boolean normalised,
            ActionSpace actions) {
        this(observations, convolutions, hidden, recurrent, normalised, actions, List.of());
    }

    /** A multi-layer perceptron for discrete actions. */
    public Architecture(int inputs, List<Integer> hidden, int actions) {
        this(ObservationSpace.floats(inputs), List.of(), hidden, false, false, ActionSpace.discrete(actions));
    }

    /** The same layers between other spaces. */
    public Architecture between(ObservationSpace seen, ActionSpace chosen) {
        return new Architecture(seen, convolutions, hidden, recurrent, normalised, chosen, blocks, graph);
    }

    /** Whether the observation goes straight into a dense layer. */
    public boolean isPerceptron() {
        return convolutions.isEmpty() && blocks.isEmpty() && graph == null;
    }

    /** Whether nothing but dense layers takes the observation. */
    boolean beginsDense() {
        return convolutions.isEmpty() && blocks.isEmpty() && (graph == null || graph.beginsDense());
    }

    /** Whether a user's network gives the logits. */
    public boolean hasGivenLogits() {
        return graph != null && graph.givesLogits();
    }

    /** Whether {@link NeuralPolicy#softened} changes trained weights alone, so that a user's module can load them. */
    public boolean softensByWeights() {
        return graph == null || !graph.givesLogits() || graph.outputWeights().isPresent();
    }

    boolean convolves() {
        return !convolutions.isEmpty() || !blocks.isEmpty() || (graph != null && graph.convolves());
    }

    /** The rows that the encoder is given in place of so many. Only convolutions need any padding. */
    int paddedRows(int rows, BatchLimits limits) {
        return convolves() ? limits.paddedRows(rows) : rows;
    }

    /** The features that the first dense layer takes. */
    int encoded() {
        if (graph != null && !graph.givesLogits()) {
            return graph.outputs();
        }
        List<Image> images = images();
        return images.isEmpty()
                ? blocks.stream()
                        .mapToInt(block -> block.outputs() - block.input().size())
                        .reduce(observations.size(), Math::addExact)
                : images.get(images.size() - 1).size();
    }

    /**
     * A number below the observation's size, shared by the features that are standardised alike: those of a channel.
     */
    int groupOf(int feature) {
        for (Block block : blocks) {
            if (feature >= block.offset()
                    && feature < block.offset() + block.input().size()) {
                return block.offset() + block.input().channelOf(feature - block.offset());
            }
        }
        return convolutions.isEmpty()
                ? feature
                : convolutions.get(0).inputOf(observations).channelOf(feature);
    }

    public ActionHead head() {
        return ActionHead.of(actions);
    }

    public ParameterLayout layout() {
        return new ParameterLayout(this);
    }

    public int parameters() {
        return layout().size();
    }

    /** The length of the recurrent state; 0 without memory. */
    public int memory() {
        return recurrent ? features() : 0;
    }

    /** The number of features that the last layer takes. */
    int features() {
        return hidden.isEmpty() ? encoded() : hidden.get(hidden.size() - 1);
    }

    /** Whether there is one discrete choice per step. */
    public boolean isDiscrete() {
        return !actions.isContinuous() && actions.components() == 1;
    }

    /** Whether steps with equal observations can share one row: the network has no memory, and can list its actions. */
    public boolean mergesRows() {
        return isDiscrete() && !recurrent;
    }

    /** An empty list of rows for this network. */
    public Observations newRows() {
        return new Observations(observations.size(), actions.maskSize());
    }

    /** The observation, and then the output of each convolution. Empty without convolutions. */
    public List<Image> images() {
        List<Image> images = new ArrayList<>();
        if (!convolutions.isEmpty()) {
            images.add(convolutions.get(0).inputOf(observations));
            convolutions.forEach(layer -> images.add(layer.outputFor(images.get(images.size() - 1))));
        }
        return images;
    }

    /** The maximum number of features that a row has, on its way through the network. */
    public int widest() {
        return IntStream.concat(
                        IntStream.of(
                                observations.size(),
                                head().outputs() + 1,
                                hidden.isEmpty() ? 0 : Collections.max(hidden),
                                graph == null ? 0 : graph.widest(),
                                3 * memory(),
                                encoded()),
                        IntStream.concat(
                                images().stream().mapToInt(Image::size),
                                blocks.stream().mapToInt(Block::widest)))
                .max()
                .orElseThrow();
    }
}
