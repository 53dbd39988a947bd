package dev.gamescape.nn.model;

import dev.gamescape.nn.graph.Graph;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a network computes. The engine, a stack of frozen policies, plain Java and the ONNX export each supply the
 * {@link Operations}.
 */
public record ForwardPass<T>(Architecture architecture, ParameterLayout layout, Operations<T> ops) {
    /**
     * The result of one step.
     *
     * @param outputs the action head's, and then the value
     * @param memory the next recurrent state, if there is one
     */
    public record Step<T>(T outputs, @Nullable T memory) {}

    /** One decision. {@code memory} is null for a network without. */
    public Step<T> step(T observations, @Nullable T memory) {
        T features = encode(observations);
        T next = memory == null ? null : recur(gateInputs(features), memory);
        return new Step<>(head(features, next), next);
    }

    /** The last layer's inputs, and after them any logits that a user's network gives. */
    T encode(T observations) {
        T features = features(observations);
        return architecture.hasGivenLogits() ? ops.join(List.of(features, givenLogits(observations))) : features;
    }

    /** The action head's inputs, where a user's network gives them. It has a composite action's parts side by side. */
    public T givenLogits(T observations) {
        T logits = ops.run(observations, Objects.requireNonNull(architecture.graph()), layout.graph());
        int[] sizes = architecture.actions().sizes();
        int largest = architecture.head().outputs() / sizes.length;
        List<T> parts = new ArrayList<>();
        for (int choice = 0, from = 0; sizes.length > 1 && choice < sizes.length; from += sizes[choice++]) {
            parts.add(ops.slice(logits, from, from + sizes[choice]));
            if (sizes[choice] < largest) {
                // The head's spare outputs are masked, so any numbers serve.
                parts.add(ops.slice(logits, 0, largest - sizes[choice]));
            }
        }
        return ops.standardise(
                parts.isEmpty() ? logits : ops.join(parts),
                layout.calibration().get(0),
                layout.calibration().get(1));
    }

    private T features(T observations) {
        T x = observations;
        if (architecture.normalised()) {
            x = ops.standardise(
                    x, layout.statistics().get(0), layout.statistics().get(1));
        }
        Graph graph = architecture.graph();
        if (graph != null && !graph.givesLogits()) {
            x = ops.run(x, graph, layout.graph());
        }
        List<Image> images = architecture.images();
        if (!images.isEmpty()) {
            x = ops.toImage(x, images.get(0));
            for (int i = 0; i < layout.convolutions().size(); i++) {
                x = ops.rectified(
                        x,
                        images.get(i),
                        architecture.convolutions().get(i),
                        layout.convolutions().get(i),
                        null);
            }
            x = ops.flatten(x, images.get(images.size() - 1));
        }
        if (!architecture.blocks().isEmpty()) {
            x = throughBlocks(x, observations);
        }
        for (Layer layer : layout.dense()) {
            x = ops.relu(ops.dense(x, layer));
        }
        return x;
    }

    /** The features, with each block's part replaced by what the block makes of it. */
    private T throughBlocks(T x, T raw) {
        List<T> pieces = new ArrayList<>();
        int done = 0;
        for (int number = 0; number < architecture.blocks().size(); number++) {
            Block block = architecture.blocks().get(number);
            if (block.offset() > done) {
                pieces.add(ops.slice(x, done, block.offset()));
            }
            done = block.offset() + block.input().size();
            pieces.add(block.encode(
                    ops,
                    ops.slice(x, block.offset(), done),
                    ops.slice(raw, block.offset(), done),
                    layout.block(number).iterator()));
        }
        if (done < architecture.observations().size()) {
            pieces.add(ops.slice(x, done, architecture.observations().size()));
        }
        return ops.join(pieces);
    }

    /** The part of the GRU that needs no state, and so is computed for a whole sequence at once. */
    T gateInputs(T features) {
        return ops.dense(features, layout.gru().get(0));
    }

    T recur(T gateInputs, T memory) {
        return ops.gru(gateInputs, ops.dense(memory, layout.gru().get(1)), memory);
    }

    /** The features skip the GRU as well, so that what needs no memory is learned as fast as without. */
    T head(T features, @Nullable T memory) {
        if (architecture.hasGivenLogits()) {
            int width = architecture.features();
            return ops.asOutput(ops.join(List.of(
                    ops.slice(features, width, width + architecture.head().outputs()),
                    ops.dense(ops.slice(features, 0, width), layout.output()))));
        }
        return ops.output(memory == null ? features : ops.add(features, memory), layout.output());
    }
}
