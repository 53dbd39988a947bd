package dev.gamescape.psro;

import java.io.Serializable;
import java.util.List;

/**
 * How far the learners of an iteration play each other, in place of the frozen populations.
 *
 * @param share of the episodes, from 0 to 1
 * @param starts for each population that trains, the member that its learner resumes from; a shared one plays itself
 */
public record SelfPlay(double share, List<Integer> starts) implements Serializable {
    public static final SelfPlay NONE = new SelfPlay(0, List.of());
}
