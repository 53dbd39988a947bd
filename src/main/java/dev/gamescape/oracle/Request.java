package dev.gamescape.oracle;

import dev.gamescape.solver.Matrix;

/**
 * Everything that an oracle may know when it trains a response.
 *
 * @param iteration the iteration that the response is for, from 1
 * @param own the player's population, with its meta-strategy
 * @param opponents the other population, with the weights to respond to
 * @param payoffs the player's simulated payoffs, own policies by opponents
 */
public record Request<P>(int player, int iteration, Mixture<P> own, Mixture<P> opponents, Matrix payoffs, long seed) {}
