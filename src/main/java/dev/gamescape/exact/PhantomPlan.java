package dev.gamescape.exact;

import dev.gamescape.base.Workers;
import dev.gamescape.psro.Mixture;
import dev.gamescape.solver.Vectors;

/**
 * A mixture's realisation plan on a {@link PhantomTreeplex}: members count by their weight and their own reach.
 *
 * <p>A member is pruned below any state where its weight times its reach is at most a threshold. There it is taken to
 * play as the members that are left, or uniformly if none is.
 *
 * @param reaches per sequence, the probability that the player makes all its tries
 * @param pruned a bound, against any opponent, on the probability that an episode reaches a state where the member who
 *     plays it was pruned. NashConv changes by at most twice the sum of the two players' bounds
 */
record PhantomPlan(double[] reaches, double pruned) {
    static PhantomPlan uniform(PhantomTreeplex treeplex) {
        double[] reaches = new double[treeplex.sequences()];
        return new PhantomPlan(reaches, normalise(treeplex, reaches, treeplex.root(), 1, 0));
    }

    /** {@code partDone} runs once per cell and member of the support. */
    static PhantomPlan of(
            PhantomTreeplex treeplex,
            Mixture<BatchPolicy> mixture,
            double minReach,
            Workers workers,
            Runnable partDone) {
        double[] reaches = new double[treeplex.sequences()];
        workers.forEach(treeplex.game().actionCount(), cell -> {
            PolicyTraversal traversal = new PolicyTraversal(treeplex, cell, minReach, reaches);
            mixture.support().forEach(member -> {
                traversal.add(mixture.policies().get(member), mixture.weights()[member], workers);
                partDone.run();
            });
        });
        return new PhantomPlan(
                reaches, normalise(treeplex, reaches, treeplex.root(), 1, Vectors.sum(mixture.weights())));
    }

    /**
     * Scales the reaches at and below a state so that they add up to {@code arrival}, and returns the bound on what was
     * pruned there. Against a deterministic opponent each try has one outcome, so the bound takes the worse of the two.
     *
     * @param unpruned the part of {@code arrival} that comes from members not pruned before this state
     */
    private static double normalise(
            PhantomTreeplex treeplex, double[] reaches, long state, double arrival, double unpruned) {
        if (!PhantomTreeplex.isReachable(state)) {
            return 0;
        }
        int choices = Integer.bitCount(treeplex.untried(state));
        int sequence = PhantomTreeplex.sequence(state, 0);
        double total = 0;
        for (int choice = 0; choice < choices; choice++) {
            total += reaches[sequence + choice];
        }
        double pruned = choices == 1 ? 0 : Math.max(0, unpruned - total);
        for (int rest = treeplex.untried(state); rest != 0; rest &= rest - 1, sequence++) {
            int cell = Integer.numberOfTrailingZeros(rest);
            double kept = reaches[sequence];
            double reach = total == 0 ? arrival / choices : arrival * (kept / total);
            reaches[sequence] = reach;
            pruned += Math.max(
                    normalise(treeplex, reaches, treeplex.child(state, cell, PhantomTreeplex.PLACED), reach, kept),
                    normalise(treeplex, reaches, treeplex.child(state, cell, PhantomTreeplex.TAKEN), reach, kept));
        }
        return pruned;
    }
}
