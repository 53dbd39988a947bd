package dev.gamescape.nn.model;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.types.Shape;
import dev.gamescape.nn.device.CudaKernels;
import dev.gamescape.nn.graph.Graph;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Many networks on the device at once, each on a tile of rows. A batch is [tiles, features, rows]. Images are [rows,
 * tiles · channels, height, width], for a convolution with one group per tile.
 */
final class StackedOperations extends EngineOperations {
    private final NDList views;

    private final List<NDArray> constants;
    private final int tiles;

    /** {@code parameters} has a row for each tile. */
    StackedOperations(
            ParameterLayout layout, NDArray parameters, List<NDArray> constants, @Nullable CudaKernels kernels) {
        super(kernels);
        this.constants = constants;
        views = parameters.split(layout.cuts(), 1);
        tiles = (int) parameters.getShape().get(0);
    }

    private NDArray column(ParameterBlock parameter) {
        return views.get(parameter.index()).expandDims(2);
    }

    /** From [rows, features], with the rows of each tile together. */
    NDArray tiled(NDArray rows) {
        return rows.reshape(tiles, -1, rows.getShape().get(1)).swapAxes(1, 2);
    }

    @Override
    public NDArray standardise(NDArray x, ParameterBlock mean, ParameterBlock scale) {
        return x.sub(column(mean)).muli(column(scale));
    }

    @Override
    public NDArray run(NDArray x, Graph graph, List<ParameterBlock> weights) {
        List<NDArray> own = weights.stream()
                .map(weight -> views.get(weight.index()).reshape(new Shape(tiles, 1).add(weight.dimensions())))
                .toList();
        return graph.onDevice(x.swapAxes(1, 2), own, constants).swapAxes(1, 2);
    }

    @Override
    public NDArray toImage(NDArray x, Image image) {
        NDArray byRow = x.transpose(2, 0, 1);
        NDArray channelsFirst = image.channelsFirst()
                ? byRow
                : byRow.reshape(-1, tiles, image.height(), image.width(), image.channels())
                        .transpose(0, 1, 4, 2, 3);
        return channelsFirst.reshape(-1, (long) tiles * image.channels(), image.height(), image.width());
    }

    @Override
    NDArray filters(Layer layer) {
        long[] shape = layer.weight().dimensions();
        shape[0] *= tiles;
        return views.get(layer.weight().index()).reshape(shape);
    }

    @Override
    NDArray biases(Layer layer) {
        return views.get(layer.bias().index()).reshape(-1);
    }

    @Override
    public NDArray flatten(NDArray x, Image image) {
        return x.reshape(-1, tiles, image.size()).transpose(1, 2, 0);
    }

    @Override
    NDArray product(NDArray x, Layer layer, UnaryOperator<NDArray> operand) {
        NDArray weight = views.get(layer.weight().index()).reshape(tiles, layer.outputs(), -1);
        return operand.apply(trimmed(weight, x)).batchMatMul(x).addi(column(layer.bias()));
    }
}
