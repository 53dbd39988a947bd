package dev.gamescape.nn.device;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;

/** A scope for each of some networks that train at once, and so a GPU for each as far as there are any. */
public final class DeviceScopes implements AutoCloseable {
    private final Backend backend;
    private final Map<Integer, Tensors> byNetwork = new HashMap<>();
    private final Deque<Tensors> newestFirst = new ArrayDeque<>();

    public DeviceScopes(Backend backend) {
        this.backend = backend;
    }

    /** The scope of the network with this number, which the first call opens. */
    public Tensors of(int network) {
        return byNetwork.computeIfAbsent(network, first -> {
            newestFirst.push(backend.open());
            return newestFirst.element();
        });
    }

    @Override
    public void close() {
        newestFirst.forEach(Tensors::close);
    }
}
