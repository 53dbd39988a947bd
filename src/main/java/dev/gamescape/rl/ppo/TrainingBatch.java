package dev.gamescape.rl.ppo;

import dev.gamescape.env.tree.Observations;

/**
 * A rollout summed up per distinct observation. Steps with the same observation and action share a probability ratio,
 * and PPO's clip treats them alike if their advantages have the same sign. So the sums of the positive and of the
 * negative advantages give exactly the loss of the steps one by one, in far fewer rows.
 *
 * @param observations the rows that the learner met
 * @param probabilities per move, of the policy that played
 * @param gains per move, the positive advantages
 * @param losses per move, the negative advantages
 * @param shares per row, its share of all the steps
 * @param targets per row, the mean return, for the value head
 */
public record TrainingBatch(
        Observations observations,
        float[] probabilities,
        float[] gains,
        float[] losses,
        float[] shares,
        float[] targets,
        double explainedVariance) {

    /** The entropy of the policy that played, as a share of that of uniform play at the same steps. */
    public double exploration() {
        int actions = observations.actions();
        double entropy = 0;
        double most = 0;
        for (int row = 0; row < shares.length; row++) {
            int legal = 0;
            for (int move = row * actions; move < (row + 1) * actions; move++) {
                legal += observations.isLegal(move) ? 1 : 0;
                entropy -= probabilities[move] > 0
                        ? shares[row] * probabilities[move] * StrictMath.log(probabilities[move])
                        : 0;
            }
            most += shares[row] * StrictMath.log(legal);
        }
        return most > 0 ? entropy / most : 1;
    }
}
