package dev.gamescape.psro;

import dev.gamescape.psro.diversity.DiversitySettings;
import java.io.Serializable;

/**
 * What a response seeks beside payoff.
 *
 * @param smoothing the weight of the response's entropy, as in smooth fictitious play
 * @param divergence the weight of its KL divergence from the nearest member, in units of the table's standard deviation
 */
public record Bonus(DiversitySettings diversity, double smoothing, double divergence) implements Serializable {
    public static final Bonus NONE = new Bonus(DiversitySettings.NONE, 0);

    public Bonus(DiversitySettings diversity, double smoothing) {
        this(diversity, smoothing, 0);
    }

    /** τ, whichever measure of diversity it weighs. */
    double diversityWeight() {
        return diversity.weight() + divergence;
    }
}
