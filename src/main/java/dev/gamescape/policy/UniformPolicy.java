package dev.gamescape.policy;

import dev.gamescape.env.batch.RandomActions;
import dev.gamescape.game.ActionSpace;
import java.util.SplittableRandom;

/** Takes every legal action equally often, or spreads its actions over a box. */
public record UniformPolicy() implements Memoryless {
    public static final String NAME = "random";

    @Override
    public boolean isRepeatable() {
        return true;
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public Actor begin(int player, int episodes) {
        return decisions -> {
            ActionSpace space = decisions.actionSpace();
            int[] sizes = space.sizes();
            for (int row = 0; row < decisions.count(); row++) {
                boolean[] legal = decisions.legalActions(row);
                if (space.isContinuous()) {
                    decisions.choose(row, RandomActions.of(space, legal, new SplittableRandom(decisions.seed(row))));
                } else {
                    decisions.sample(row, probabilities(sizes, legal));
                }
            }
        };
    }

    private static double[] probabilities(int[] sizes, boolean[] legal) {
        double[] probabilities = new double[legal.length];
        for (int choice = 0, first = 0; choice < sizes.length; first += sizes[choice++]) {
            int options = 0;
            for (int option = first; option < first + sizes[choice]; option++) {
                options += legal[option] ? 1 : 0;
            }
            for (int option = first; option < first + sizes[choice]; option++) {
                probabilities[option] = legal[option] ? 1.0 / options : 0;
            }
        }
        return probabilities;
    }
}
