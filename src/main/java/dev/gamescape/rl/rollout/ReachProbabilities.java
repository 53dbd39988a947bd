package dev.gamescape.rl.rollout;

import dev.gamescape.env.tree.InformationStates;
import dev.gamescape.solver.Vectors;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * On a tree, each opponent's probability of making a move and all their own moves before it. Found when first asked.
 */
final class ReachProbabilities {
    private final InformationStates states;
    private final List<float[]> tables;
    private final Map<Integer, double[]> known = new HashMap<>();

    ReachProbabilities(InformationStates states, List<float[]> tables) {
        this.states = states;
        this.tables = tables;
        known.put(InformationStates.NO_MOVE, Vectors.of(tables.size(), opponent -> 1));
    }

    double[] of(int move) {
        double[] reaches = known.get(move);
        if (reaches == null) {
            double[] before = of(states.previousMove(move / states.actions()));
            reaches = Vectors.of(before.length, opponent -> before[opponent] * tables.get(opponent)[move]);
            known.put(move, reaches);
        }
        return reaches;
    }
}
