package dev.gamescape.run.preset;

import java.util.function.BooleanSupplier;

/**
 * What a run's default size depends on, beside its game.
 *
 * @param shared whether both players have one population
 * @param onGpu asked only where the answer matters, since it may start the engine
 */
public record Sizing(Budget budget, boolean shared, BooleanSupplier onGpu) {}
