package dev.gamescape.exact;

import dev.gamescape.env.tree.GameTree;
import dev.gamescape.env.tree.InformationStates;
import dev.gamescape.env.tree.SequentialState;
import dev.gamescape.solver.Profile;
import dev.gamescape.solver.Vectors;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** A tree as a {@link LinearGame}: each end of the tree pays for the last moves of the two players above it. */
public final class SequenceForm implements LinearGame {
    private final List<Treeplex> spaces;
    private final boolean duel;
    /** Per player and end of the tree, the player's last move. */
    private final int[][] lastMoves = new int[2][];
    /** Per player and end of the tree, the payoff times the product of the chance probabilities above it. */
    private final double[][] payoffs = new double[2][];

    public SequenceForm(GameTree tree) {
        spaces = List.of(Treeplex.of(tree.informationStates(0)), Treeplex.of(tree.informationStates(1)));
        int[] ends = IntStream.range(0, tree.size())
                .filter(node -> tree.mover(node) == SequentialState.NOBODY)
                .toArray();
        double[] chances = new double[tree.size()];
        int[][] moves = new int[2][tree.size()];
        chances[0] = 1;
        moves[0][0] = InformationStates.NO_MOVE;
        moves[1][0] = InformationStates.NO_MOVE;
        for (int node = 0; node < tree.size(); node++) {
            int firstMove =
                    tree.informationState(node) * tree.informationStates(0).actions();
            for (int child = tree.firstChild(node); child < tree.endOfChildren(node); child++) {
                chances[child] = chances[node] * tree.chance(child);
                for (int player = 0; player < 2; player++) {
                    moves[player][child] =
                            tree.mover(node) == player ? firstMove + tree.action(child) : moves[player][node];
                }
            }
        }
        Arrays.setAll(
                lastMoves,
                player -> Arrays.stream(ends).map(end -> moves[player][end]).toArray());
        Arrays.setAll(payoffs, player -> Vectors.of(ends.length, i -> chances[ends[i]] * tree.payoff(ends[i], player)));
        DoubleSummaryStatistics totals = Arrays.stream(ends)
                .mapToDouble(end -> tree.payoff(end, 0) + tree.payoff(end, 1))
                .summaryStatistics();
        duel = totals.getMax() - totals.getMin() <= 1e-12 * Math.abs(totals.getMax());
    }

    @Override
    public Treeplex space(int player) {
        return spaces.get(player);
    }

    @Override
    public boolean isTwoPlayerConstantSum() {
        return duel;
    }

    @Override
    public double[] payoffs(int player, Profile plans) {
        double[] opponent = plans.strategy(1 - player);
        double[] earnings = new double[space(player).moves()];
        double withoutMoving = 0;
        for (int end = 0; end < payoffs[player].length; end++) {
            int theirs = lastMoves[1 - player][end];
            double payoff = payoffs[player][end] * (theirs == InformationStates.NO_MOVE ? 1 : opponent[theirs]);
            if (lastMoves[player][end] == InformationStates.NO_MOVE) {
                withoutMoving += payoff;
            } else {
                earnings[lastMoves[player][end]] += payoff;
            }
        }
        // A plan gives the moves of its first state a total of one, so they can carry what no move earns.
        for (int move : space(player).legalMoves(0).toArray()) {
            earnings[move] += withoutMoving;
        }
        return earnings;
    }
}
