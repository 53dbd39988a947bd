package dev.gamescape.nn.model;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.nn.core.Linear;
import dev.gamescape.nn.device.CudaKernels;
import dev.gamescape.nn.graph.Graph;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One network on the device. A batch is [rows, features], and the last layer gives [outputs, rows]. */
final class SingleOperations extends EngineOperations {
    /** Views of the vector of parameters. */
    private final NDList views;

    private final List<NDArray> constants;

    SingleOperations(
            ParameterLayout layout, NDArray parameters, List<NDArray> constants, @Nullable CudaKernels kernels) {
        super(kernels);
        this.constants = constants;
        views = parameters.split(layout.cuts());
        for (ParameterBlock parameter : layout.all()) {
            if (parameter.shape().size() > 1) {
                views.set(parameter.index(), view(parameter).reshape(parameter.dimensions()));
            }
        }
        ParameterBlock lastBias = layout.output().bias();
        views.set(lastBias.index(), view(lastBias).reshape(-1, 1));
    }

    private NDArray view(ParameterBlock parameter) {
        return views.get(parameter.index());
    }

    @Override
    public NDArray standardise(NDArray x, ParameterBlock mean, ParameterBlock scale) {
        return x.sub(view(mean).stopGradient()).muli(view(scale).stopGradient());
    }

    @Override
    public NDArray run(NDArray x, Graph graph, List<ParameterBlock> weights) {
        return graph.onDevice(x, weights.stream().map(this::view).toList(), constants);
    }

    @Override
    public NDArray asOutput(NDArray x) {
        return x.swapAxes(0, 1);
    }

    @Override
    public NDArray toImage(NDArray x, Image image) {
        return image.channelsFirst()
                ? x.reshape(-1, image.channels(), image.height(), image.width())
                : x.reshape(-1, image.height(), image.width(), image.channels()).transpose(0, 3, 1, 2);
    }

    @Override
    NDArray filters(Layer layer) {
        return view(layer.weight());
    }

    @Override
    NDArray biases(Layer layer) {
        return view(layer.bias());
    }

    @Override
    public NDArray gru(NDArray inputGates, NDArray stateGates, NDArray memory) {
        return kernels != null && memory.getDevice().isGpu()
                ? kernels.gru(inputGates, stateGates, memory)
                : super.gru(inputGates, stateGates, memory);
    }

    @Override
    public NDArray flatten(NDArray x, Image image) {
        return x.reshape(-1, image.size());
    }

    @Override
    NDArray product(NDArray x, Layer layer, UnaryOperator<NDArray> operand) {
        return Linear.linear(x, operand.apply(trimmed(view(layer.weight()), x)), operand.apply(view(layer.bias())))
                .head();
    }

    /** With the operands exchanged, the product comes out with a line per output. */
    @Override
    public NDArray output(NDArray x, Layer layer) {
        return Linear.linear(view(layer.weight()), x).head().add(view(layer.bias()));
    }
}
