package dev.gamescape.exact;

import dev.gamescape.oracle.Mixture;
import dev.gamescape.tree.InformationStates;
import java.util.Arrays;
import java.util.function.Function;

/**
 * A player's strategy in sequence form: for each move, the probability that the player makes it and all their own moves
 * before it. Drawing one policy per episode is a weighted sum of plans, which is not true of the policies' tables.
 */
public final class Plan {
    private final InformationStates states;
    private final double[] reach;

    private Plan(InformationStates states) {
        this.states = states;
        reach = new double[states.moves()];
    }

    /** The plan of a policy's table. Each row is made to add up to one in double precision. */
    public static Plan of(InformationStates states, float[] table) {
        Plan plan = new Plan(states);
        int actions = states.actions();
        for (int state = 0; state < states.size(); state++) {
            double total = 0;
            for (int move = state * actions; move < (state + 1) * actions; move++) {
                total += table[move];
            }
            double arrival = plan.reach(states.previousMove(state)) / total;
            for (int move = state * actions; move < (state + 1) * actions; move++) {
                plan.reach[move] = arrival * table[move];
            }
        }
        return plan;
    }

    /** The plan of a mixture, given each member's table. */
    public static <P> Plan of(InformationStates states, Mixture<P> mixture, Function<P, float[]> tables) {
        Plan plan = new Plan(states);
        mixture.support().forEach(member -> {
            double[] part = of(states, tables.apply(mixture.policies().get(member))).reach;
            for (int move = 0; move < part.length; move++) {
                plan.reach[move] += mixture.weights()[member] * part[move];
            }
        });
        return plan;
    }

    public InformationStates states() {
        return states;
    }

    double reach(int move) {
        return move == InformationStates.NO_MOVE ? 1 : reach[move];
    }

    /** The probability of each action at a state. It is uniform over the legal ones if the plan never gets there. */
    public double[] behaviour(int state) {
        int first = state * states.actions();
        double[] weights = Arrays.copyOfRange(reach, first, first + states.actions());
        if (Arrays.stream(weights).sum() == 0) {
            Arrays.setAll(weights, action -> states.observations().isLegal(first + action) ? 1 : 0);
        }
        double total = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(weight -> weight / total).toArray();
    }
}
