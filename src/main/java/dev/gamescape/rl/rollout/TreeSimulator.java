package dev.gamescape.rl.rollout;

import dev.gamescape.base.Workers;
import dev.gamescape.env.batch.EpisodeRandom;
import dev.gamescape.env.tree.GameTree;
import dev.gamescape.env.tree.InformationStates;
import dev.gamescape.env.tree.Observations;
import dev.gamescape.env.tree.SequentialState;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.NeuralPolicy;
import java.util.Arrays;
import java.util.List;

/** Plays on a compiled tree, where a policy is a table and a move is a few array reads. */
public final class TreeSimulator implements Simulator {
    private final GameTree tree;
    private final int actions;
    private final PolicyTables tables;
    private final Workers workers;

    public TreeSimulator(PolicyTables tables, Workers workers) {
        this.tree = tables.tree();
        this.actions = tree.informationStates(0).actions();
        this.tables = tables;
        this.workers = workers;
    }

    @Override
    public PayoffEstimate match(NeuralPolicy first, NeuralPolicy second, int episodes, long seed) {
        float[][] seats = {tables.of(first, 0), tables.of(second, 1)};
        double[][] payoffs = new double[2][episodes];
        EpisodeRandom draws = new EpisodeRandom(seed);
        workers.forEachRange(episodes, (from, to) -> {
            Walker walker = new Walker(draws);
            for (int episode = from; episode < to; episode++) {
                int end = walker.play(episode, seats);
                payoffs[0][episode] = tree.payoff(end, 0);
                payoffs[1][episode] = tree.payoff(end, 1);
            }
        });
        return PayoffEstimate.of(payoffs);
    }

    @Override
    public RolloutCollector seat(int player, List<NeuralPolicy> opponents, Tensors tensors) {
        List<float[]> opponentTables =
                opponents.stream().map(policy -> tables.of(policy, 1 - player)).toList();
        Observations observations = tree.informationStates(player).observations();
        ReachProbabilities reaches = new ReachProbabilities(tree.informationStates(1 - player), opponentTables);
        return (learner, opponentOf, seed) -> {
            int episodes = opponentOf.length;
            Rollout rollout = new Rollout(
                    observations,
                    learner.decide(observations),
                    new int[episodes][],
                    new double[episodes],
                    new OpponentTraces(new int[episodes], reaches::of));
            EpisodeRandom draws = new EpisodeRandom(seed);
            workers.forEachRange(episodes, (from, to) -> {
                Walker walker = new Walker(draws);
                float[][] seats = new float[2][];
                seats[player] = rollout.decisions().probabilities();
                for (int episode = from; episode < to; episode++) {
                    seats[1 - player] = opponentTables.get(opponentOf[episode]);
                    rollout.payoffs()[episode] = tree.payoff(walker.play(episode, seats), player);
                    rollout.moves()[episode] = walker.movesOf(player);
                    rollout.traces().ofEpisode()[episode] = walker.lastMoveOf(1 - player);
                }
            });
            return rollout;
        };
    }

    /** Walks from the root to an end, one episode at a time. */
    private final class Walker {
        private final EpisodeRandom draws;
        private final int[] counts = new int[3];
        private final int[][] moves = {new int[tree.maxMoves(0)], new int[tree.maxMoves(1)]};

        Walker(EpisodeRandom draws) {
            this.draws = draws;
        }

        /** Plays an episode with a table in each seat, and returns the node at which it ends. */
        int play(int episode, float[][] seats) {
            Arrays.fill(counts, 0);
            int node = 0;
            for (int mover = tree.mover(node); mover != SequentialState.NOBODY; mover = tree.mover(node)) {
                double draw = draws.uniform(episode, mover, counts[mover]);
                if (mover == SequentialState.CHANCE) {
                    node = outcome(node, draw);
                } else {
                    int firstMove = tree.informationState(node) * actions;
                    node = choice(node, seats[mover], firstMove, draw);
                    moves[mover][counts[mover]] = firstMove + tree.action(node);
                }
                counts[mover]++;
            }
            return node;
        }

        int[] movesOf(int player) {
            return Arrays.copyOf(moves[player], counts[player]);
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
}
