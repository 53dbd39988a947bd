package dev.gamescape.rl.rollout;

import dev.gamescape.env.batch.EpisodeRandom;
import dev.gamescape.env.tree.GameTree;
import dev.gamescape.env.tree.InformationStates;
import dev.gamescape.env.tree.SequentialState;
import dev.gamescape.nn.model.CategoricalHead;
import dev.gamescape.nn.model.PolicyOutputs;
import java.util.Arrays;

/** Walks a tree from the root to an end, one episode at a time. */
final class TreeWalker {
    private final GameTree tree;
    private final int actions;
    private final EpisodeRandom random;
    private final int[] counts;
    private final int[][] moves;
    /** The player of each decision of the last episode, in order. */
    private final int[] movers;

    private final float[] action = new float[1];
    private int decisions;
    private long steps;

    TreeWalker(GameTree tree, EpisodeRandom random) {
        this.tree = tree;
        this.random = random;
        actions = tree.informationStates(0).actions();
        counts = new int[tree.players()];
        moves = new int[tree.players()][];
        Arrays.setAll(moves, player -> new int[tree.maxMoves(player)]);
        movers = new int[Arrays.stream(moves).mapToInt(own -> own.length).sum()];
    }

    /** Plays an episode with a table of probabilities in each seat, and returns the node at which it ends. */
    int play(int episode, float[][] seats) {
        Arrays.fill(counts, 0);
        decisions = 0;
        int node = 0;
        int chanceEvents = 0;
        for (int mover = tree.mover(node); mover != SequentialState.NOBODY; mover = tree.mover(node)) {

            if (mover == SequentialState.CHANCE) {
                node = outcome(node, random.uniform(episode, mover, chanceEvents++));
            } else {
                int firstMove = tree.informationState(node) * actions;
                node = choice(node, seats[mover], firstMove, random.uniform(episode, mover, counts[mover]));
                moves[mover][counts[mover]++] = firstMove + tree.action(node);
                movers[decisions++] = mover;
            }
        }
        steps += decisions;
        return node;
    }

    /** The players' decisions in all the episodes so far. */
    long steps() {
        return steps;
    }

    /** Tells an observer the decisions of the last episode. */
    void report(EpisodeSampler.Observer observer) {
        Arrays.fill(counts, 0);
        for (int decision = 0; decision < decisions; decision++) {
            int player = movers[decision];
            int move = moves[player][counts[player]++];
            observer.decided(player, move / actions, move % actions);
        }
    }

    /** Appends a learner's steps in the last episode to its rollout. Only the end pays. */
    void record(int episode, int player, PolicyOutputs outputs, double payoff, Rollout rollout) {
        for (int made = 0; made < counts[player]; made++) {
            int move = moves[player][made];
            int state = move / actions;
            action[0] = move - state * actions;
            float logProbability = (float) CategoricalHead.logOf(outputs.probabilities()[move]);
            int step = rollout.add(episode, state, action, 0, logProbability, outputs.values()[state]);
            boolean last = made == counts[player] - 1;
            rollout.close(step, last ? payoff : 0, last ? Rollout.TERMINAL : step + 1);
        }
    }

    int lastMoveOf(int player) {
        return counts[player] == 0 ? InformationStates.NO_MOVE : moves[player][counts[player] - 1];
    }

    private int outcome(int node, double draw) {
        int chosen = tree.firstChild(node);
        double left = draw;
        for (int child = chosen, last = tree.endOfChildren(node) - 1; child < last; child++) {
            left -= tree.chance(child);
            chosen += EpisodeRandom.passed(left);
        }
        return chosen;
    }

    private int choice(int node, float[] table, int firstMove, double draw) {
        int chosen = tree.firstChild(node);
        double left = draw;
        for (int child = chosen, last = tree.endOfChildren(node) - 1; child < last; child++) {
            left -= table[firstMove + tree.action(child)];
            chosen += EpisodeRandom.passed(left);
        }
        return chosen;
    }
}
