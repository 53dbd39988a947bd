package dev.gamescape.psro;

import dev.gamescape.psro.diversity.DiversitySettings;
import java.io.Serializable;

/**
 * What a response seeks beside payoff.
 *
 * @param smoothing the weight of the response's entropy, as in smooth fictitious play
 */
public record Bonus(DiversitySettings diversity, double smoothing) implements Serializable {
    public static final Bonus NONE = new Bonus(DiversitySettings.NONE, 0);
}
