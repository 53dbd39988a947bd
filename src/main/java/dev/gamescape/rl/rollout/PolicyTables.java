package dev.gamescape.rl.rollout;

import dev.gamescape.env.tree.GameTree;
import dev.gamescape.env.tree.InformationStates;
import dev.gamescape.env.tree.Observations;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.HostNetwork;
import dev.gamescape.nn.model.Network;
import dev.gamescape.nn.model.NeuralPolicy;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.stream.Stream;

/**
 * Frozen policies as tables over a tree, with one probability per move. A table takes one forward pass, and is kept. A
 * policy is always read from its stored weights, so a resumed run gets the same tables.
 */
public final class PolicyTables {
    private final GameTree tree;
    private final Backend backend;
    private final List<Map<NeuralPolicy, float[]>> tables;

    public PolicyTables(GameTree tree, Backend backend) {
        this.tree = tree;
        this.backend = backend;
        tables = Stream.generate(() -> Collections.synchronizedMap(new WeakHashMap<NeuralPolicy, float[]>()))
                .limit(tree.players())
                .toList();
    }

    public GameTree tree() {
        return tree;
    }

    /** The policy's table in this player's seat. Callers do not change it. */
    public float[] of(NeuralPolicy policy, int player) {
        float[] table = tables.get(player).get(policy);
        if (table == null) {
            InformationStates states = tree.informationStates(player);
            table = policy.architecture().recurrent() ? unrolled(policy, states) : atOnce(policy, states);
            tables.get(player).put(policy, table);
        }
        return table;
    }

    private float[] atOnce(NeuralPolicy policy, InformationStates states) {
        try (Tensors tensors = backend.inFloat32().open()) {
            return new Network(tensors, policy).act(states.observations()).probabilities();
        }
    }

    /** With perfect recall an information state fixes all that its player saw before, and so the recurrent state. */
    private static float[] unrolled(NeuralPolicy policy, InformationStates states) {
        HostNetwork network = policy.onHost();
        Observations rows = states.observations();
        int actions = states.actions();
        float[] table = new float[states.moves()];
        float[][] memory = new float[states.size()][];
        for (int state = 0; state < memory.length; state++) {
            int previous = states.previousMove(state);
            HostNetwork.Decision decision = network.act(
                    rows.observation(state),
                    rows.legalActions(state),
                    previous == InformationStates.NO_MOVE
                            ? new float[policy.architecture().memory()]
                            : memory[previous / actions]);
            memory[state] = decision.memory();
            System.arraycopy(decision.distribution(), 0, table, state * actions, actions);
        }
        return table;
    }
}
