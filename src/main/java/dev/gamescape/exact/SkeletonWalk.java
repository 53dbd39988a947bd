package dev.gamescape.exact;

import dev.gamescape.base.Workers;
import dev.gamescape.env.builtin.Board;
import java.util.Arrays;
import java.util.List;

/**
 * The payoff of every sequence against the other player's realisation plan, in a phantom game.
 *
 * <p>A <em>skeleton</em> is what happens on the true board: a history without the cells of its failed tries. Given a
 * skeleton, the two players' own histories are independent. So the walk visits skeletons, with each player's list of
 * compatible sequences, and where the game ends it adds the payoff times the other list's total reach to each sequence.
 * That costs the sum of the lists' lengths, where visiting histories costs their product.
 */
final class SkeletonWalk {
    /** Below this depth a subtree takes milliseconds. */
    private static final int CANCELLABLE_DEPTH = 6;

    private final List<PhantomTreeplex> treeplexes;
    private final Board board;
    private final boolean abrupt;
    private final double[][] plans;
    private final double[][] payoffs;
    private final Workers workers;
    /** The cell of the first two turns. The same cell twice is a turn lost at it. */
    private final int[] opening;
    /** Entry {@code depth} has the mover's histories before that turn, so entry {@code depth + 2} those after it. */
    private final Histories[] histories;

    /** A player's own histories that fit a skeleton: the last sequence of each, and the state that follows it. */
    private static final class Histories {
        private int[] sequences = new int[16];
        private long[] states = new long[16];
        private int size;

        void add(int sequence, long state) {
            if (size == states.length) {
                sequences = Arrays.copyOf(sequences, 2 * size);
                states = Arrays.copyOf(states, 2 * size);
            }
            sequences[size] = sequence;
            states[size++] = state;
        }
    }

    private SkeletonWalk(
            List<PhantomTreeplex> treeplexes, double[][] plans, double[][] payoffs, Workers workers, int... opening) {
        this.treeplexes = treeplexes;
        this.plans = plans;
        this.payoffs = payoffs;
        this.workers = workers;
        this.opening = opening;
        board = treeplexes.get(0).game().board();
        abrupt = treeplexes.get(0).game().isAbrupt();
        histories = new Histories[2 * board.cells() + 3];
        Arrays.setAll(histories, depth -> new Histories());
        for (int player = 0; player < 2; player++) {
            histories[player].add(-1, treeplexes.get(player).root());
        }
    }

    /**
     * Per player, the payoff of each sequence. The openings are taken in the rounds of a Latin square: those of a round
     * share no sequence, so threads need no locks, and the order of each sum does not depend on their number.
     */
    static double[][] payoffs(
            List<PhantomTreeplex> treeplexes, double[][] plans, Workers workers, EvaluationProgress progress) {
        double[][] payoffs = {new double[plans[0].length], new double[plans[1].length]};
        int cells = treeplexes.get(0).game().actionCount();
        Runnable partDone = progress.stage(PhantomEvaluator.STAGE + "walking the game", cells * cells);
        for (int round = 0; round < cells; round++) {
            int shift = round;
            workers.forEach(cells, cell -> {
                new SkeletonWalk(treeplexes, plans, payoffs, workers, cell, (cell + shift) % cells).turn(0, 0, 0, 1);
                partDone.run();
            });
        }
        return payoffs;
    }

    /**
     * Walks the skeletons from a turn on, given the stones of the mover and of the other player.
     *
     * @return the payoff of the other player's last sequence, from the games that end on this turn
     */
    private double turn(int depth, int stones, int otherStones, double otherReach) {
        if (depth < CANCELLABLE_DEPTH) {
            workers.throwIfCancelled();
        }
        int player = depth & 1;
        int allowed = depth < opening.length ? 1 << opening[depth] : board.allCells();
        int empty = board.allCells() & ~(stones | otherStones);
        Histories before = histories[depth];
        int arrivals = before.size;
        if (!abrupt) {
            addFailedTries(player, before, before, otherStones);
        }
        double otherPayoff = 0;
        for (int rest = empty & allowed; rest != 0; rest &= rest - 1) {
            int cell = Integer.numberOfTrailingZeros(rest);
            if (board.wins(player, stones | 1 << cell)) {
                otherPayoff -= win(player, before, cell, otherReach);
            } else if (empty != 1 << cell) {
                place(player, before, histories[depth + 2], cell);
                endTurn(depth, stones | 1 << cell, otherStones);
            }
        }
        if (abrupt) {
            histories[depth + 2].size = 0;
            addFailedTries(player, before, histories[depth + 2], otherStones & allowed);
            endTurn(depth, stones, otherStones);
        }
        before.size = arrivals;
        return otherPayoff;
    }

    /** Extends each history by each failed try. If the two lists are one, the new histories are extended too. */
    private void addFailedTries(int player, Histories from, Histories to, int taken) {
        PhantomTreeplex treeplex = treeplexes.get(player);
        for (int i = 0; i < from.size; i++) {
            long state = from.states[i];
            for (int rest = taken & treeplex.untried(state); rest != 0; rest &= rest - 1) {
                int cell = Integer.numberOfTrailingZeros(rest);
                to.add(PhantomTreeplex.sequence(state, cell), treeplex.child(state, cell, PhantomTreeplex.TAKEN));
            }
        }
    }

    private void place(int player, Histories from, Histories to, int cell) {
        PhantomTreeplex treeplex = treeplexes.get(player);
        to.size = 0;
        for (int i = 0; i < from.size; i++) {
            long state = from.states[i];
            to.add(PhantomTreeplex.sequence(state, cell), treeplex.child(state, cell, PhantomTreeplex.PLACED));
        }
    }

    /** Pays each sequence that wins at this cell, and returns their total reach. */
    private double win(int player, Histories from, int cell, double otherReach) {
        double[] plan = plans[player];
        double[] payoff = payoffs[player];
        double reach = 0;
        for (int i = 0; i < from.size; i++) {
            int sequence = PhantomTreeplex.sequence(from.states[i], cell);
            reach += plan[sequence];
            payoff[sequence] += otherReach;
        }
        return reach;
    }

    /** Passes the turn to the other player, and charges the mover's sequences for the games lost on that turn. */
    private void endTurn(int depth, int stones, int otherStones) {
        Histories after = histories[depth + 2];
        if (after.size == 0) {
            return;
        }
        double[] plan = plans[depth & 1];
        double reach = 0;
        for (int i = 0; i < after.size; i++) {
            reach += plan[after.sequences[i]];
        }
        double loss = turn(depth + 1, otherStones, stones, reach);
        if (loss != 0) {
            double[] payoff = payoffs[depth & 1];
            for (int i = 0; i < after.size; i++) {
                payoff[after.sequences[i]] += loss;
            }
        }
    }
}
