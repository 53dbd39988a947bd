package dev.gamescape.rl.rollout;

import dev.gamescape.env.tree.GameTree;
import dev.gamescape.env.tree.InformationStates;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.Network;
import dev.gamescape.nn.model.NeuralPolicy;
import dev.gamescape.nn.model.PolicyOutputs;
import dev.gamescape.nn.model.Sequences;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.stream.IntStream;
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
            try (Tensors tensors = backend.inFloat32().open()) {
                Network network = new Network(tensors, policy);
                InformationStates states = tree.informationStates(player);
                table = policy.architecture().recurrent()
                        ? unrolled(network, states)
                        : network.act(states.observations()).probabilities();
            }
            tables.get(player).put(policy, table);
        }
        return table;
    }

    /** With perfect recall an information state fixes all that its player saw before, and so the recurrent state. */
    private static float[] unrolled(Network network, InformationStates states) {
        int actions = states.actions();
        int width = network.architecture().memory();
        int[] depths = new int[states.size()];
        Arrays.setAll(
                depths,
                state -> states.previousMove(state) == InformationStates.NO_MOVE
                        ? 0
                        : depths[states.previousMove(state) / actions] + 1);
        float[] table = new float[states.moves()];
        int[] rowOf = new int[states.size()];
        float[] earlier = {};
        for (int depth = 0, deepest = Arrays.stream(depths).max().orElseThrow(); depth <= deepest; depth++) {
            int here = depth;
            int[] level = IntStream.range(0, depths.length)
                    .filter(state -> depths[state] == here)
                    .toArray();
            float[] memory = new float[level.length * width];
            for (int row = 0; depth > 0 && row < level.length; row++) {
                System.arraycopy(
                        earlier, rowOf[states.previousMove(level[row]) / actions] * width, memory, row * width, width);
            }
            PolicyOutputs outputs =
                    network.act(states.observations().select(level), Sequences.ofOneStep(level.length, memory));
            for (int row = 0; row < level.length; row++) {
                rowOf[level[row]] = row;
                System.arraycopy(outputs.probabilities(), row * actions, table, level[row] * actions, actions);
            }
            earlier = outputs.memory();
        }
        return table;
    }
}
