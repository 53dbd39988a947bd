package dev.gamescape.exact;

import dev.gamescape.base.Workers;
import dev.gamescape.env.builtin.PhantomGame;
import dev.gamescape.env.tree.Observations;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/**
 * Adds weighted policies' reach probabilities to the sequences that begin with one cell. It goes depth first, a batch
 * of information states at a time, and asks a policy only where there is a choice and its weighted reach is not
 * negligible.
 */
final class PolicyTraversal {
    /** Rows whose activations stay in a core's cache. */
    private static final int BATCH = 1024;

    private final PhantomTreeplex treeplex;
    private final PhantomGame game;
    private final int firstCell;
    private final double minReach;
    private final double[] reaches;
    private final float[][] rows;
    private final Visit[] batch = new Visit[BATCH];
    private final Deque<Visit> pending = new ArrayDeque<>();

    private record Visit(long state, long tries, int stones, double reach) {}

    /** {@code reaches} has an entry per sequence. Traversals of other cells write to other entries. */
    PolicyTraversal(PhantomTreeplex treeplex, int firstCell, double minReach, double[] reaches) {
        this.treeplex = treeplex;
        this.firstCell = firstCell;
        this.minReach = minReach;
        this.reaches = reaches;
        game = treeplex.game();
        rows = new float[BATCH][game.observationSize()];
    }

    void add(BatchPolicy policy, double weight, Workers workers) {
        schedule(treeplex.root(), 0, 0, weight);
        while (!pending.isEmpty()) {
            workers.throwIfCancelled();
            Observations observations = new Observations(game.observationSize(), game.actionCount());
            for (int row = 0; row < BATCH && !pending.isEmpty(); row++) {
                Visit visit = pending.pop();
                batch[row] = visit;
                float[] features = rows[row];
                Arrays.fill(features, 0);
                game.observe(treeplex.player(), visit.tries(), visit.stones(), feature -> features[feature] = 1);
                observations.add(rows[row], game.legalActions(PhantomTreeplex.tried(visit.state())));
            }
            float[] probabilities = policy.probabilities(observations);
            for (int row = 0; row < observations.rows(); row++) {
                expand(batch[row], probabilities, row * game.actionCount());
            }
        }
    }

    private void expand(Visit visit, float[] probabilities, int offset) {
        long state = visit.state();
        // In float32 the probabilities add up to 1 only roughly, and the difference would count as pruned.
        double total = 0;
        for (int cell = 0; cell < game.actionCount(); cell++) {
            total += probabilities[offset + cell];
        }
        int tried = PhantomTreeplex.tried(state);
        for (int rest = tried == 0 ? 1 << firstCell : treeplex.untried(state); rest != 0; rest &= rest - 1) {
            int cell = Integer.numberOfTrailingZeros(rest);
            double reach = visit.reach() * probabilities[offset + cell] / total;
            reaches[PhantomTreeplex.sequence(state, cell)] += reach;
            long tries = PhantomGame.withTry(visit.tries(), tried, cell);
            schedule(treeplex.child(state, cell, PhantomTreeplex.PLACED), tries, visit.stones() | 1 << cell, reach);
            schedule(treeplex.child(state, cell, PhantomTreeplex.TAKEN), tries, visit.stones(), reach);
        }
    }

    private void schedule(long state, long tries, int stones, double reach) {
        if (reach > minReach && PhantomTreeplex.isReachable(state) && Integer.bitCount(treeplex.untried(state)) > 1) {
            pending.push(new Visit(state, tries, stones, reach));
        }
    }
}
