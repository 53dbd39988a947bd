package dev.gamescape.psro.diversity;

/** The rules that set τ by what the latest responses have won. The names are part of a run's format. */
public enum AdaptiveWeight {
    /**
     * τ follows the gain down, so that the term never outweighs what a response could win. Once responses stop winning,
     * plain PSRO adds near copies, and every third response gets the whole term. The others still refine the
     * equilibrium, which a diverse response cannot do.
     */
    PERIODIC,

    /** τ rises from a floor as the gain falls. It can stay high for good, since diverse responses win little. */
    RISING,

    /** τ stays at its maximum, as in the paper. */
    FIXED;

    private static final double FLOOR = 0.2;

    /** The largest fraction that follows from the gain alone. */
    private static final double CAP = 0.3;

    private static final int PERIOD = 3;

    /** The relative gain at which responses count half as having stopped winning. */
    private static final double HALF_WAY = 0.01;

    /** τ over its maximum, given the latest responses' gain in standard deviations of the table's entries. */
    public double fraction(int iteration, double relativeGain) {
        double gain = Math.max(0, relativeGain);
        double ratio = gain / HALF_WAY;
        return switch (this) {
            case PERIODIC -> Math.max(Math.min(CAP, gain), iteration % PERIOD == 0 ? 1 / (1 + ratio * ratio) : 0);
            case RISING -> FLOOR + (1 - FLOOR) / (1 + ratio * ratio);
            case FIXED -> 1;
        };
    }
}
