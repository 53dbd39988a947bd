package dev.gamescape.rl.ppo;

/** How a response is trained. docs/settings.md describes each value, under {@code oracle}. */
public record PpoSettings(
        int updates,
        int episodes,
        int epochs,
        double learningRate,
        double clip,
        double lambda,
        double valueWeight,
        double entropy,
        double cooling,
        int coolingIterations,
        double warmStart) {
    private static final double FINAL_RATE_SHARE = 0.5;

    /** Five times the updates, in steps a third as long. Near an equilibrium, a usual response finds too little. */
    public PpoSettings patient() {
        return new PpoSettings(
                5 * updates,
                episodes,
                epochs,
                learningRate / 3,
                clip,
                lambda,
                valueWeight,
                entropy,
                cooling,
                coolingIterations,
                warmStart);
    }

    /** Falls in a line to half over a response. */
    public double learningRateAt(int update) {
        return learningRate * (1 - (1 - FINAL_RATE_SHARE) * progress(update));
    }

    /**
     * Falls in a line to zero over a response, from a start that cools over the run. The total number of iterations
     * plays no part, so a run that is extended equals one that was long from the start.
     */
    public double entropyAt(int iteration, int update) {
        double cooled = Math.min(1, (iteration - 1.0) / coolingIterations);
        return entropy * (1 - cooled * (1 - cooling)) * (1 - progress(update));
    }

    private double progress(int update) {
        return update / Math.max(1, updates - 1.0);
    }
}
