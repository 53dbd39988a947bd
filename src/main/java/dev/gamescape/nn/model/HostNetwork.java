package dev.gamescape.nn.model;

import dev.gamescape.nn.graph.Graph;
import dev.gamescape.nn.graph.SparseLayer;

/** A network that acts in plain Java, on one observation at a time. Any thread may use it. */
public final class HostNetwork {
    /** Beyond this, the second copy of the weights that a {@link SparseLayer} holds would count in a population. */
    private static final int MAX_PARAMETERS = 1 << 18;

    /** What a row costs beside its products, in multiplications, and a unit of memory with its exponentials. */
    private static final int ROW_WORK = 25_000;

    private static final int UNIT_WORK = 2000;

    /** The calls into the engine, those around a pass among them, whose cost a limit on the work allows for. */
    private static final int CALLS = 20;

    private final ForwardPass<float[]> pass;
    private final ActionHead head;

    /**
     * What a network makes of one observation.
     *
     * @param distribution the {@link ActionHead}'s
     * @param memory the recurrent state for the next decision
     */
    public record Decision(float[] distribution, float value, float[] memory) {}

    HostNetwork(Architecture architecture, ParameterLayout layout, float[] parameters) {
        pass = new ForwardPass<>(architecture, layout, new HostOperations(layout, parameters));
        head = architecture.head();
    }

    /** How many rows of such a network so many multiplications pay for; 0 where the engine is always faster. */
    static int rowsWithin(int work, Architecture architecture) {
        int parameters = architecture.parameters();
        Graph graph = architecture.graph();
        long own = parameters + ROW_WORK + (long) UNIT_WORK * architecture.memory();
        if (!architecture.convolutions().isEmpty() || !architecture.blocks().isEmpty() || parameters > MAX_PARAMETERS) {
            return 0;
        }
        if (graph == null) {
            return (int) (work / own);
        }
        long weights = graph.weights().stream()
                .mapToLong(weight -> weight.numbers().length)
                .sum();
        return (int) ((long) work * Math.max(CALLS, graph.calls()) / CALLS / (own - weights + graph.work()));
    }

    /** The memory has {@link Architecture#memory} entries, which are zero as an episode begins. */
    public Decision act(float[] observation, boolean[] legal, float[] memory) {
        ForwardPass.Step<float[]> step = pass.step(observation, memory.length == 0 ? null : memory);
        return new Decision(
                head.distribution(step.outputs(), legal),
                step.outputs()[head.outputs()],
                step.memory() == null ? memory : step.memory());
    }
}
