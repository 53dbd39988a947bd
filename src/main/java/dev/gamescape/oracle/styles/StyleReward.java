package dev.gamescape.oracle.styles;

import dev.gamescape.solver.Vectors;

/**
 * What one style is paid in a round: its share of the gradient of the Lagrangian.
 *
 * @param againstMixture the factor on the game's rewards in an episode against the run's mixture
 * @param againstStyle the same against each opposing style
 * @param ofPosterior per style, the pay for being taken for it with certainty, in the game's units
 * @param ofWishes the factor on what the user's wishes pay
 */
record StyleReward(double againstMixture, double[] againstStyle, double[] ofPosterior, double ofWishes) {
    /** The game's own rewards. */
    static StyleReward plain(int styles) {
        return new StyleReward(1, Vectors.of(styles, style -> 1), new double[styles], 0);
    }

    double factor(int opponent) {
        return opponent == Pairing.MIXTURE ? againstMixture : againstStyle[opponent];
    }

    /** The pay that an episode has earned so far for its behaviour. Each step gets the change that it makes. */
    double potential(StyleClassifier.Reading episode) {
        return Vectors.dot(ofPosterior, episode.posterior());
    }
}
