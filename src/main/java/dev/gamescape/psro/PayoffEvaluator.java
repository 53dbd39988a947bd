package dev.gamescape.psro;

import dev.gamescape.base.Workers;
import dev.gamescape.rl.rollout.PayoffEstimate;
import java.util.List;

/** Finds the payoffs of one policy per player against each other, as a pure function of its arguments. */
@FunctionalInterface
public interface PayoffEvaluator<P> {
    PayoffEstimate match(List<P> policies, long seed);

    /** Plays the new entries of a table, side by side. */
    default List<PayoffEstimate> playAll(List<Match<P>> matches, Workers workers) {
        return workers.map(
                matches.size(),
                index -> match(matches.get(index).policies(), matches.get(index).seed()));
    }
}
