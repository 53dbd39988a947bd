package dev.gamescape.psro;

import java.io.Serializable;

/**
 * How far the learners of an iteration play each other, in place of the frozen populations.
 *
 * @param share of the episodes, from 0 to 1
 * @param learners the populations that train together; a shared one plays itself
 */
public record SelfPlay(double share, int learners) implements Serializable {
    public static final SelfPlay NONE = new SelfPlay(0, 1);
}
