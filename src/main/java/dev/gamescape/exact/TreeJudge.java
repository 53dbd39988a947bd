package dev.gamescape.exact;

import dev.gamescape.tree.GameTree;
import dev.gamescape.tree.InformationStates;
import dev.gamescape.tree.Sequential;

/** Expected payoffs and best responses, by one pass over the ends of a tree and one over the information states. */
public final class TreeJudge {
    private final GameTree tree;
    /** Per node, the product of the chance probabilities above it. */
    private final double[] chances;
    /** Per player and node, the player's last move above it. */
    private final int[][] lastMoves;

    public TreeJudge(GameTree tree) {
        this.tree = tree;
        chances = new double[tree.size()];
        lastMoves = new int[2][tree.size()];
        chances[0] = 1;
        lastMoves[0][0] = InformationStates.NO_MOVE;
        lastMoves[1][0] = InformationStates.NO_MOVE;
        for (int node = 0; node < tree.size(); node++) {
            for (int child = tree.firstChild(node); child < tree.endOfChildren(node); child++) {
                chances[child] = chances[node] * tree.chance(child);
                for (int player = 0; player < 2; player++) {
                    int firstMove = tree.informationState(node)
                            * tree.informationStates(player).actions();
                    lastMoves[player][child] =
                            tree.mover(node) == player ? firstMove + tree.action(child) : lastMoves[player][node];
                }
            }
        }
    }

    public Judgement judge(Plan first, Plan second) {
        Plan[] plans = {first, second};
        Judgement judgement = new Judgement(new double[2], new double[2]);
        for (int player = 0; player < 2; player++) {
            double[] payoffs = payoffsByLastMove(player, plans[1 - player]);
            for (int move = InformationStates.NO_MOVE; move < payoffs.length - 1; move++) {
                judgement.values()[player] += plans[player].reach(move) * payoffs[move + 1];
            }
            judgement.bestResponseValues()[player] = bestValue(tree.informationStates(player), payoffs);
        }
        return judgement;
    }

    /**
     * At {@code move + 1}, what the player wins in the episodes that end after that move of theirs, weighted by the
     * reach of chance and of the opponent.
     */
    private double[] payoffsByLastMove(int player, Plan opponent) {
        double[] payoffs = new double[tree.informationStates(player).moves() + 1];
        for (int node = 0; node < tree.size(); node++) {
            if (tree.mover(node) == Sequential.NOBODY) {
                payoffs[lastMoves[player][node] + 1] +=
                        chances[node] * opponent.reach(lastMoves[1 - player][node]) * tree.payoff(node, player);
            }
        }
        return payoffs;
    }

    /** Backward induction, in place: each state passes its best move's payoff to the move before it. */
    private static double bestValue(InformationStates states, double[] payoffs) {
        for (int state = states.size() - 1; state >= 0; state--) {
            double best = Double.NEGATIVE_INFINITY;
            for (int move = state * states.actions(); move < (state + 1) * states.actions(); move++) {
                if (states.observations().isLegal(move)) {
                    best = Math.max(best, payoffs[move + 1]);
                }
            }
            payoffs[states.previousMove(state) + 1] += best;
        }
        return payoffs[0];
    }
}
