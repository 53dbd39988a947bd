package dev.gamescape.run.family;

import dev.gamescape.psro.diversity.Measure;
import dev.gamescape.solver.MetaSolver;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a method that the settings only name, once they have been loaded.
 *
 * @param solver the user's own, if there is one
 * @param measure the user's own, if there is one
 * @param opponentWeights one for each fixed member, or none
 */
public record OwnParts(
        @Nullable MetaSolver solver, @Nullable Measure measure, List<Double> opponentWeights) {
    public static final OwnParts NONE = new OwnParts(null, null, List.of());
}
