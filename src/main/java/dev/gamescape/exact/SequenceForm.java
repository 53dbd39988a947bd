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

/** A tree as a {@link LinearGame}: each terminal node pays for the last sequences of the players above it. */
public final class SequenceForm implements LinearGame {
    private final List<Treeplex> spaces;
    private final boolean constantSum;
    /** Per player and terminal node, the player's last sequence. */
    private final int[][] lastSequences;
    /** Per player and terminal node, the payoff times the product of the chance probabilities above it. */
    private final double[][] payoffs;

    /** What a terminal node is worth to a player. */
    @FunctionalInterface
    public interface Utility {
        double of(int terminal, int player);
    }

    public SequenceForm(GameTree tree) {
        this(tree, tree::payoff);
    }

    /** The same tree with other payoffs. */
    public SequenceForm(GameTree tree, Utility utility) {
        int players = tree.players();
        spaces = IntStream.range(0, players)
                .mapToObj(tree::informationStates)
                .map(Treeplex::of)
                .toList();
        lastSequences = new int[players][];
        payoffs = new double[players][];
        int[] terminals = IntStream.range(0, tree.size())
                .filter(node -> tree.mover(node) == SequentialState.NOBODY)
                .toArray();
        double[] chances = new double[tree.size()];
        int[][] sequences = new int[players][tree.size()];
        chances[0] = 1;
        Arrays.stream(sequences).forEach(own -> own[0] = InformationStates.NO_MOVE);
        for (int node = 0; node < tree.size(); node++) {
            int firstSequence =
                    tree.informationState(node) * tree.informationStates(0).actions();
            for (int child = tree.firstChild(node); child < tree.endOfChildren(node); child++) {
                chances[child] = chances[node] * tree.chance(child);
                for (int player = 0; player < players; player++) {
                    sequences[player][child] =
                            tree.mover(node) == player ? firstSequence + tree.action(child) : sequences[player][node];
                }
            }
        }
        Arrays.setAll(
                lastSequences,
                player -> Arrays.stream(terminals)
                        .map(terminal -> sequences[player][terminal])
                        .toArray());
        Arrays.setAll(
                payoffs,
                player -> Vectors.of(terminals.length, i -> chances[terminals[i]] * utility.of(terminals[i], player)));
        DoubleSummaryStatistics totals = Arrays.stream(terminals)
                .mapToDouble(terminal -> utility.of(terminal, 0) + utility.of(terminal, 1))
                .summaryStatistics();
        constantSum = players == 2 && totals.getMax() - totals.getMin() <= 1e-12 * Math.abs(totals.getMax());
    }

    /** Per terminal node, the player's payoff times the probability of chance's moves above it. */
    double[] weightedPayoffs(int player) {
        return payoffs[player];
    }

    int lastSequence(int player, int terminal) {
        return lastSequences[player][terminal];
    }

    @Override
    public Treeplex space(int player) {
        return spaces.get(player);
    }

    @Override
    public boolean isTwoPlayerConstantSum() {
        return constantSum;
    }

    @Override
    public double[] payoffs(int player, Profile plans) {
        double[][] strategies = plans.strategies();
        double[] utilities = new double[space(player).sequences()];
        double emptySequence = 0;
        for (int terminal = 0; terminal < payoffs[player].length; terminal++) {
            double payoff = payoffs[player][terminal];
            for (int other = 0; other < strategies.length; other++) {
                int theirs = lastSequences[other][terminal];
                if (other != player && theirs != InformationStates.NO_MOVE) {
                    payoff *= strategies[other][theirs];
                }
            }
            if (lastSequences[player][terminal] == InformationStates.NO_MOVE) {
                emptySequence += payoff;
            } else {
                utilities[lastSequences[player][terminal]] += payoff;
            }
        }
        // A plan gives the sequences of its first state a total of one, so they can carry what no sequence earns.
        for (int sequence : space(player).legalSequences(0).toArray()) {
            utilities[sequence] += emptySequence;
        }
        return utilities;
    }
}
