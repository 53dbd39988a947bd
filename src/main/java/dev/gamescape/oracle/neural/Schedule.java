package dev.gamescape.oracle.neural;

import dev.gamescape.rl.ppo.Coefficients;

/**
 * How the learning rate and the entropy bonus fall. The total number of iterations plays no part, so a run that is
 * extended equals one that was long from the start.
 *
 * @param spansRun false where each response has a schedule of its own, and true where they carry one on
 * @param finalEntropyFraction the share of the entropy bonus that is left after {@code decayIterations}
 */
public record Schedule(
        boolean spansRun, double learningRate, double entropy, double finalEntropyFraction, int decayIterations) {
    private static final double RESPONSE_FINAL_RATE = 0.5;
    private static final double RUN_FINAL_RATE = 0.05;

    /** A new optimiser's first steps move every weight by the full rate, which would upset a trained policy. */
    private static final int WARM_UP_UPDATES = 4;

    /** The values for an update, from 0, of a response of so many, in an iteration from 1. */
    Coefficients at(int iteration, int update, int updates, boolean newOptimiser) {
        if (spansRun) {
            double done = Math.min(1, (iteration - 1 + (double) update / updates) / decayIterations);
            double warm = iteration == 1 || !newOptimiser
                    ? 1
                    : Math.min(1, (update + 1.0) / Math.min(updates, WARM_UP_UPDATES));
            return new Coefficients(
                    warm * learningRate * (1 - (1 - RUN_FINAL_RATE) * done),
                    entropy * (1 - done * (1 - finalEntropyFraction)));
        }
        double decayed = Math.min(1, (iteration - 1.0) / decayIterations);
        double done = update / Math.max(1, updates - 1.0);
        return new Coefficients(
                learningRate * (1 - (1 - RESPONSE_FINAL_RATE) * done),
                entropy * (1 - decayed * (1 - finalEntropyFraction)) * (1 - done));
    }
}
