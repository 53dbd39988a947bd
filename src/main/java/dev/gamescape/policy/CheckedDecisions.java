package dev.gamescape.policy;

import dev.gamescape.base.Seeds;
import dev.gamescape.env.batch.EpisodeRandom;
import dev.gamescape.game.ActionSpace;
import dev.gamescape.game.Decisions;
import java.util.Arrays;

/** Decisions that take a policy's answers, and refuse any that is misshapen or illegal. */
public abstract class CheckedDecisions implements Decisions {
    /** How far a choice's probabilities may be from adding up to 1. */
    private static final double TOLERANCE = 1e-3;

    private final String policy;
    private final ActionSpace space;
    private final int[] sizes;
    private final float[][] actions;

    protected CheckedDecisions(String policy, ActionSpace space, int count) {
        this.policy = policy;
        this.space = space;
        sizes = space.sizes();
        actions = new float[count][];
    }

    @Override
    public final int count() {
        return actions.length;
    }

    @Override
    public final ActionSpace actionSpace() {
        return space;
    }

    @Override
    public final void choose(int row, int... options) {
        float[] action = new float[options.length];
        for (int choice = 0; choice < options.length; choice++) {
            action[choice] = options[choice];
        }
        choose(row, action);
    }

    @Override
    public final void choose(int row, float[] action) {
        if (action.length != space.components()) {
            throw fault(
                    "gave an action of " + action.length + " numbers, and " + space + " takes " + space.components());
        }
        if (space.isContinuous()) {
            requireWithinBounds(action);
        } else {
            requireLegal(action, legalActions(row));
        }
        actions[row] = action.clone();
    }

    @Override
    public void sample(int row, double[] probabilities) {
        if (space.isContinuous() || probabilities.length != space.maskSize()) {
            throw fault("gave " + probabilities.length + " probabilities, and " + space + " takes " + space.maskSize());
        }
        boolean[] legal = legalActions(row);
        float[] action = new float[sizes.length];
        for (int choice = 0, first = 0; choice < sizes.length; first += sizes[choice++]) {
            double[] own = Arrays.copyOfRange(probabilities, first, first + sizes[choice]);
            requireDistribution(own, Arrays.copyOfRange(legal, first, first + own.length));
            action[choice] =
                    EpisodeRandom.pick(Seeds.uniform(Seeds.derive(seed(row), choice)), own.length, at -> own[at]);
        }
        actions[row] = action;
    }

    /** The action with which the policy answered a row. */
    public final float[] action(int row) {
        if (actions[row] == null) {
            throw fault("left a decision without an action");
        }
        return actions[row];
    }

    private void requireWithinBounds(float[] action) {
        float[] low = space.low();
        float[] high = space.high();
        for (int at = 0; at < action.length; at++) {
            if (!Float.isFinite(action[at]) || action[at] < low[at] || action[at] > high[at]) {
                throw fault("gave " + action[at] + " for component " + at + ", whose bounds are " + low[at] + " and "
                        + high[at]);
            }
        }
    }

    private void requireLegal(float[] action, boolean[] legal) {
        for (int choice = 0, first = 0; choice < sizes.length; first += sizes[choice++]) {
            int option = (int) action[choice];
            if (option != action[choice] || option < 0 || option >= sizes[choice] || !legal[first + option]) {
                throw fault("chose the illegal action " + (option == action[choice] ? "" + option : "" + action[choice])
                        + (sizes.length == 1 ? "" : " for choice " + choice) + " of " + space);
            }
        }
    }

    private void requireDistribution(double[] probabilities, boolean[] legal) {
        double sum = 0;
        for (int option = 0; option < legal.length; option++) {
            if (probabilities[option] < 0 || (probabilities[option] > 0 && !legal[option])) {
                throw fault("gave the probability " + probabilities[option] + " to the "
                        + (legal[option] ? "" : "illegal ") + "action " + option);
            }
            sum += probabilities[option];
        }
        if (Double.isNaN(sum) || Math.abs(sum - 1) > TOLERANCE) {
            throw fault("gave probabilities that add up to " + sum + ", not 1");
        }
    }

    private PolicyException fault(String what) {
        return new PolicyException(policy, what);
    }
}
