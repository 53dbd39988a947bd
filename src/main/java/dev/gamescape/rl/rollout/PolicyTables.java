package dev.gamescape.rl.rollout;

import dev.gamescape.env.tree.GameTree;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.Network;
import dev.gamescape.nn.model.NeuralPolicy;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;

/**
 * Frozen policies as tables over a tree, with one probability per move. A table takes one forward pass, and is kept. A
 * policy is always read from its stored weights, so a resumed run gets the same tables.
 */
public final class PolicyTables {
    private final GameTree tree;
    private final Backend backend;
    private final List<Map<NeuralPolicy, float[]>> tables =
            List.of(Collections.synchronizedMap(new WeakHashMap<>()), Collections.synchronizedMap(new WeakHashMap<>()));

    public PolicyTables(GameTree tree, Backend backend) {
        this.tree = tree;
        this.backend = backend;
    }

    public GameTree tree() {
        return tree;
    }

    /** The policy's table in this player's seat. Callers do not change it. */
    public float[] of(NeuralPolicy policy, int player) {
        float[] table = tables.get(player).get(policy);
        if (table == null) {
            try (Tensors tensors = backend.open()) {
                table = new Network(tensors, policy)
                        .decide(tree.informationStates(player).observations())
                        .probabilities();
            }
            tables.get(player).put(policy, table);
        }
        return table;
    }
}
