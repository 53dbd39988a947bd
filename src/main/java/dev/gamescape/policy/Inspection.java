package dev.gamescape.policy;

import dev.gamescape.base.Seeds;
import dev.gamescape.game.ActionSpace;

/**
 * Decisions of one discrete choice that are put to a policy to learn its probabilities, outside of any episode. They
 * notice a policy that draws its own random numbers, whose answers then say nothing exact.
 */
public abstract class Inspection extends CheckedDecisions {
    private final double[][] probabilities;
    private final int options;
    private boolean random;

    protected Inspection(String policy, int options, int count) {
        super(policy, ActionSpace.discrete(options), count);
        this.options = options;
        probabilities = new double[count][];
    }

    /** For a policy that finds that it has drawn from a generator. */
    public final void markRandom() {
        random = true;
    }

    public final boolean isRandom() {
        return random;
    }

    @Override
    public final long seed(int row) {
        markRandom();
        return Seeds.derive(0, row);
    }

    @Override
    public final void sample(int row, double[] given) {
        boolean before = random;
        super.sample(row, given);
        // That draw was ours.
        random = before;
        probabilities[row] = given.clone();
    }

    /** A probability for each option, whichever way the row was answered. */
    public final double[] probabilities(int row) {
        if (probabilities[row] != null) {
            return probabilities[row];
        }
        double[] certain = new double[options];
        certain[(int) action(row)[0]] = 1;
        return certain;
    }
}
