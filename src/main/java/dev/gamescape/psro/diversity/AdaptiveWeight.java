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

    /**
     * τ for learners that meet each other in a share of the episodes. Those count for payoff alone, and for both sides,
     * so τ rises to keep the term's weight. It rises no higher than 1, where the term could cancel a payoff's gradient.
     */
    public static double withSelfPlay(double weight, double selfPlay) {
        double againstPopulations = (1 - selfPlay) / (1 + selfPlay);
        return weight == 0 ? 0 : Math.max(weight, Math.min(1, weight / againstPopulations));
    }
}
