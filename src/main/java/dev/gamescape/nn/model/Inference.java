package dev.gamescape.nn.model;

import ai.djl.ndarray.NDArray;
import dev.gamescape.env.tree.Observations;
import dev.gamescape.nn.device.Tensors;
import java.nio.FloatBuffer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Runs networks for live episodes, a step at a time: many rows on the device, and few in plain Java. It keeps the
 * recurrent state of each <i>seat</i>, which is one player in one episode. One thread at a time may use it.
 */
public final class Inference implements AutoCloseable {
    private final DeviceNetworks networks;
    private final ActionHead head;
    private final boolean recurrent;
    private final RecurrentStates states;

    /** A learner's states before each seat's last step, where training may have to go on from. */
    private final @Nullable RecurrentStates previous;

    private @Nullable IntFunction<HostNetwork> onHost;

    /** The decisions of one step: per row an observation, the network that sees it, and its seat. */
    public record Rows(Observations observations, int[] networks, int[] seats) {
        public int count() {
            return observations.rows();
        }
    }

    /** Row after row: an action in the network's units, its log-probability, and the value. */
    public record Choices(float[] actions, float[] logProbabilities, float[] values) {
        public Choices(int rows, int components) {
            this(new float[rows * components], new float[rows], new float[rows]);
        }
    }

    @FunctionalInterface
    private interface Reader {
        void read(Tensors scope, Network.Output output, Tiling tiling);
    }

    public Inference(DeviceNetworks networks, int seats) {
        this.networks = networks;
        head = networks.architecture.head();
        recurrent = networks.architecture.recurrent();
        int width = networks.architecture.memory();
        states = new RecurrentStates(networks.tensors, recurrent ? seats : 0, width);
        previous =
                recurrent && networks instanceof Network ? new RecurrentStates(networks.tensors, seats, width) : null;
    }

    /** Each row's distribution and value. */
    public PolicyOutputs act(Rows rows) {
        return rows.count() <= networks.hostRows() ? actOnHost(rows) : actOnDevice(rows);
    }

    /** The same, however few the rows are. */
    public PolicyOutputs actOnDevice(Rows rows) {
        PolicyOutputs outputs = PolicyOutputs.of(rows.count(), head);
        onDevice(rows, (scope, output, tiling) -> output.read(scope, head, tiling, outputs));
        return outputs;
    }

    /** Whether so many rows are for {@link #sample}. On the CPU, Java draws an action faster than the engine does. */
    public boolean samples(int rows) {
        return networks.tensors.limits().samplesOnDevice() && rows > networks.hostRows();
    }

    /** Draws each row's action on the device, so that no distribution is read back. It takes a noise per component. */
    public Choices sample(Rows rows, float[] noise) {
        int components = head.components();
        Choices choices = new Choices(rows.count(), components);
        onDevice(rows, (scope, output, tiling) -> {
            NDArray draws = scope.uploadMatrix(
                    components, tiling.rowInSlot().length, lines -> tiling.writeLines(noise, components, lines));
            FloatBuffer lines =
                    scope.view(head.distribution(output.logits()).sample(draws).concat(output.values()));
            tiling.readLines(lines, components, choices.actions);
            tiling.readLines(lines, 1, choices.logProbabilities);
            tiling.readLines(lines, 1, choices.values);
        });
        return choices;
    }

    private void onDevice(Rows rows, Reader reader) {
        for (Tiling tiling : networks.calls(rows.networks)) {
            try (Tensors scope = networks.tensors.onOwnStream()) {
                Observations arranged = tiling.keepsOrder(rows.count())
                        ? rows.observations
                        : rows.observations.select(tiling.arrange(row -> row, 0));
                int[] seats = recurrent ? tiling.arrange(row -> rows.seats[row], Tiling.PADDING) : rows.seats;
                NDArray memory = recurrent ? states.onDevice(scope, seats) : null;
                Network.Output output = networks.run(
                        scope, NetworkInputs.ofOneStep(scope, networks.architecture, arranged, memory), tiling);
                if (previous != null && memory != null) {
                    previous.set(scope, seats, memory);
                }
                if (output.memory() != null) {
                    states.set(scope, seats, output.memory());
                }
                reader.read(scope, output, tiling);
            }
        }
    }

    private PolicyOutputs actOnHost(Rows rows) {
        PolicyOutputs into = PolicyOutputs.of(rows.count(), head);
        for (int row = 0; row < rows.count(); row++) {
            onHost = onHost == null ? networks.onHost() : onHost;
            float[] memory = recurrent ? states.onHost(rows.seats[row]) : PolicyOutputs.NONE;
            HostNetwork.Decision decision = onHost.apply(rows.networks[row])
                    .act(rows.observations.features(row), rows.observations.legalActions(row), memory);
            System.arraycopy(decision.distribution(), 0, into.distributions(), row * head.outputs(), head.outputs());
            into.values()[row] = decision.value();
            if (previous != null) {
                previous.set(rows.seats[row], memory);
            }
            if (recurrent) {
                states.set(rows.seats[row], decision.memory());
            }
        }
        return into;
    }

    /** A learner's recurrent state before a seat's last step; empty without memory. */
    public float[] previousState(int seat) {
        return previous == null ? PolicyOutputs.NONE : previous.onHost(seat);
    }

    /** Frees the state of a seat whose episode has ended. */
    public void forget(int seat) {
        if (recurrent) {
            states.forget(seat);
        }
        if (previous != null) {
            previous.forget(seat);
        }
    }

    /** Says that a learner's weights may change before the next step. */
    public void expectUpdate() {
        onHost = null;
    }

    @Override
    public void close() {
        states.close();
        if (previous != null) {
            previous.close();
        }
    }
}
