package dev.gamescape.exact;

import dev.gamescape.env.tree.InformationStates;
import dev.gamescape.solver.Vectors;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A player's strategies in sequence form. A <i>sequence</i> is an information state and an action there, numbered
 * {@code state * actions + action}. A realisation <i>plan</i> has, for each sequence, the probability that the player
 * takes its action and all their own actions before it. Payoffs are linear in plans, and drawing one policy per episode
 * is a weighted sum of plans. In a table there is one state, and a plan is a mixed strategy.
 */
public final class Treeplex {
    private final int actions;
    private final int[] parentSequences;
    private final IntPredicate legal;

    private Treeplex(int actions, int[] parentSequences, IntPredicate legal) {
        this.actions = actions;
        this.parentSequences = parentSequences;
        this.legal = legal;
    }

    public static Treeplex simplex(int strategies) {
        return new Treeplex(strategies, new int[] {InformationStates.NO_MOVE}, sequence -> true);
    }

    public static Treeplex of(InformationStates states) {
        int[] parentSequences =
                IntStream.range(0, states.size()).map(states::previousMove).toArray();
        return new Treeplex(states.actions(), parentSequences, states.observations()::isLegal);
    }

    public int states() {
        return parentSequences.length;
    }

    public int sequences() {
        return states() * actions;
    }

    int parentSequence(int state) {
        return parentSequences[state];
    }

    IntStream legalSequences(int state) {
        return IntStream.range(state * actions, (state + 1) * actions).filter(legal);
    }

    /** The plan that takes legal actions in proportion to these weights. */
    public double[] plan(IntToDoubleFunction weights) {
        double[] plan = new double[sequences()];
        for (int state = 0; state < states(); state++) {
            double total = 0;
            for (int sequence = state * actions; sequence < (state + 1) * actions; sequence++) {
                plan[sequence] = legal.test(sequence) ? weights.applyAsDouble(sequence) : 0;
                total += plan[sequence];
            }
            double arrival = parentSequences[state] == InformationStates.NO_MOVE ? 1 : plan[parentSequences[state]];
            for (int sequence = state * actions; sequence < (state + 1) * actions; sequence++) {
                plan[sequence] *= arrival / total;
            }
        }
        return plan;
    }

    /** The probability of each action at a state. It is uniform over the legal ones if the plan never gets there. */
    public double[] behaviour(double[] plan, int state) {
        double[] weights = Arrays.copyOfRange(plan, state * actions, (state + 1) * actions);
        if (Vectors.sum(weights) == 0) {
            legalSequences(state).forEach(sequence -> weights[sequence % actions] = 1);
        }
        return Vectors.normalised(weights);
    }

    /** The pure plan with the highest payoff, by backward induction. The first of equal actions wins. */
    public double[] bestResponse(double[] payoffs) {
        return respond(payoffs, 0);
    }

    /** The plan with the highest payoff + temperature · entropy of the player's actions in an episode. */
    public double[] respond(double[] payoffs, double temperature) {
        double[] values = Vectors.of(
                sequences(), sequence -> legal.test(sequence) ? payoffs[sequence] : Double.NEGATIVE_INFINITY);
        double[] table = new double[sequences()];
        for (int state = states() - 1; state >= 0; state--) {
            double[] here = Arrays.copyOfRange(values, state * actions, (state + 1) * actions);
            double value;
            if (temperature == 0) {
                table[state * actions + Vectors.argMax(here)] = 1;
                value = Vectors.max(here);
            } else {
                double[] logits = Vectors.scaled(here, 1 / temperature);
                System.arraycopy(Vectors.softmax(logits), 0, table, state * actions, actions);
                value = temperature * Vectors.logSumExp(logits);
            }
            if (parentSequences[state] != InformationStates.NO_MOVE) {
                values[parentSequences[state]] += value;
            }
        }
        return plan(sequence -> table[sequence]);
    }
}
