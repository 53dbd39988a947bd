package dev.gamescape.psro;

import dev.gamescape.simulation.PayoffEstimate;
import java.util.List;

/** Finds the payoffs of one policy per player against each other, as a pure function of its arguments. */
@FunctionalInterface
public interface Referee<P> {
    PayoffEstimate match(List<P> policies, long seed);
}
