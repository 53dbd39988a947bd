package dev.gamescape.psro;

import dev.gamescape.simulation.PayoffEstimate;

/** Finds the payoffs of two policies against each other, as a pure function of its arguments. */
@FunctionalInterface
public interface Referee<P> {
    PayoffEstimate match(P first, P second, long seed);
}
