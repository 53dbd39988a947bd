package dev.gamescape.nn.model;

import ai.djl.ndarray.NDArray;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.graph.Graph;
import java.util.List;
import java.util.function.IntFunction;

/** Networks of one architecture on the device, numbered from 0: a learner's one, or a stack of frozen policies. */
public abstract sealed class DeviceNetworks permits Network, PolicyStack {
    final Tensors tensors;
    final Architecture architecture;

    /** Those of a user's network. */
    final List<NDArray> constants;

    DeviceNetworks(Tensors tensors, Architecture architecture) {
        this.tensors = tensors;
        this.architecture = architecture;
        Graph graph = architecture.graph();
        constants = graph == null ? List.of() : graph.upload(tensors);
    }

    public final Architecture architecture() {
        return architecture;
    }

    /** The engine's calls that it takes for each row to meet its network. */
    abstract List<Tiling> calls(int[] networkOfRow);

    /** One of those calls, for one step. The inputs and the outputs have a row for each slot of the tiling. */
    abstract Network.Output run(Tensors scope, NetworkInputs inputs, Tiling tiling);

    /** The rows up to which plain Java is faster. */
    abstract int hostRows();

    /** The networks as they are now, in plain Java. */
    abstract IntFunction<HostNetwork> onHost();
}
