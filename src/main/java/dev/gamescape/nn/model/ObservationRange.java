package dev.gamescape.nn.model;

import dev.gamescape.env.tree.Observations;
import java.util.Optional;

/** Tells whether observations, and not the learning rate, made a loss overflow. */
public final class ObservationRange {
    /** The loss squares what grows with a feature, and float32 ends at 3e38. */
    private static final float MAX_FEATURE = 1e12f;

    private ObservationRange() {}

    /** The first feature that is too large, with the way out. */
    public static Optional<String> fault(Observations rows) {
        for (int row = 0; row < rows.rows(); row++) {
            for (int feature = 0; feature < rows.width(); feature++) {
                if (!(Math.abs(rows.feature(row, feature)) <= MAX_FEATURE)) {
                    return Optional.of("feature " + feature + " of an observation is " + rows.feature(row, feature)
                            + ", which is too large to compute with in float32; clip or scale it in the game");
                }
            }
        }
        return Optional.empty();
    }
}
