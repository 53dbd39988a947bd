package dev.gamescape.exact;

import dev.gamescape.env.tree.InformationStates;
import dev.gamescape.solver.Vectors;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A player's strategies in sequence form. A <i>plan</i> has, for each move, the probability that the player makes it
 * and all their own moves before it. Payoffs are linear in plans, and drawing one policy per episode is a weighted sum
 * of plans. In a table there is one state, and a plan is a mixed strategy.
 */
public final class Treeplex {
    private final int actions;
    private final int[] previousMoves;
    private final IntPredicate legal;

    private Treeplex(int actions, int[] previousMoves, IntPredicate legal) {
        this.actions = actions;
        this.previousMoves = previousMoves;
        this.legal = legal;
    }

    public static Treeplex simplex(int strategies) {
        return new Treeplex(strategies, new int[] {InformationStates.NO_MOVE}, move -> true);
    }

    public static Treeplex of(InformationStates states) {
        int[] previousMoves =
                IntStream.range(0, states.size()).map(states::previousMove).toArray();
        return new Treeplex(states.actions(), previousMoves, states.observations()::isLegal);
    }

    public int states() {
        return previousMoves.length;
    }

    public int moves() {
        return states() * actions;
    }

    int previousMove(int state) {
        return previousMoves[state];
    }

    IntStream legalMoves(int state) {
        return IntStream.range(state * actions, (state + 1) * actions).filter(legal);
    }

    /** The plan that takes legal moves in proportion to these weights. */
    public double[] plan(IntToDoubleFunction weights) {
        double[] plan = new double[moves()];
        for (int state = 0; state < states(); state++) {
            double total = 0;
            for (int move = state * actions; move < (state + 1) * actions; move++) {
                plan[move] = legal.test(move) ? weights.applyAsDouble(move) : 0;
                total += plan[move];
            }
            double arrival = previousMoves[state] == InformationStates.NO_MOVE ? 1 : plan[previousMoves[state]];
            for (int move = state * actions; move < (state + 1) * actions; move++) {
                plan[move] *= arrival / total;
            }
        }
        return plan;
    }

    /** The probability of each action at a state. It is uniform over the legal ones if the plan never gets there. */
    public double[] behaviour(double[] plan, int state) {
        double[] weights = Arrays.copyOfRange(plan, state * actions, (state + 1) * actions);
        if (Vectors.sum(weights) == 0) {
            legalMoves(state).forEach(move -> weights[move % actions] = 1);
        }
        return Vectors.normalised(weights);
    }

    /** The pure plan with the highest payoff, by backward induction. The first of equal moves wins. */
    public double[] bestResponse(double[] payoffs) {
        return respond(payoffs, 0);
    }

    /** The plan with the highest payoff + temperature · entropy of the player's moves in an episode. */
    public double[] respond(double[] payoffs, double temperature) {
        double[] values = Vectors.of(moves(), move -> legal.test(move) ? payoffs[move] : Double.NEGATIVE_INFINITY);
        double[] table = new double[moves()];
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
            if (previousMoves[state] != InformationStates.NO_MOVE) {
                values[previousMoves[state]] += value;
            }
        }
        return plan(move -> table[move]);
    }
}
