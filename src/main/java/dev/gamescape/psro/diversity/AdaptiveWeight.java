package dev.gamescape.psro.diversity;

/**
 * The rule that sets τ. While responses still win much over the meta-strategy, payoff alone makes them new, and a large
 * τ only makes them worse. Once they stop winning, plain PSRO adds near copies, and only the term widens the gamescape.
 */
public final class AdaptiveWeight {
    /** The least fraction of the maximum. */
    private static final double FLOOR = 0.2;

    /** The relative gain at which τ is half-way between its bounds. */
    private static final double HALF_WAY = 0.01;

    private AdaptiveWeight() {}

    /** τ over its maximum, given the latest responses' gain in standard deviations of the table's entries. */
    public static double fraction(double relativeGain) {
        double ratio = Math.max(0, relativeGain) / HALF_WAY;
        return FLOOR + (1 - FLOOR) / (1 + ratio * ratio);
    }
}
