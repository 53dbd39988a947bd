package dev.gamescape.rl.ppo;

import dev.gamescape.nn.model.ReturnScale;
import dev.gamescape.rl.rollout.Rollout;
import java.util.Arrays;

/**
 * The λ-returns of one network that plays both sides of a constant-sum game of turns. A move leads to the other
 * player's position s′, whose value counts with its sign changed:
 *
 * <pre>G = r − √γ·((1 − √λ)·V(s′) + √λ·(G′ − α·log π(a′)))</pre>
 *
 * <p>The roots make γ and λ hold for a round of two moves, as they do in a player's own returns. Under an entropy bonus
 * of α, a policy's α·log π(a) is an action's value, but for a constant. So that term takes the luck of the other's
 * exploring out of the return, as an action-value head would.
 */
final class Negamax {
    private static final int NONE = -1;

    private Negamax() {}

    /**
     * Each step's return, in the value head's units, which are also those of {@code alpha}.
     *
     * @param own those along each player's own steps. They stay where no step of the other player's follows, as against
     *     a frozen opponent
     */
    static float[] returns(
            TrainingBatch batch, ReturnScale scale, PpoSettings.Discount discount, double alpha, float[] own) {
        Rollout rollout = batch.rollout();
        double gamma = Math.sqrt(discount.gamma());
        double lambda = Math.sqrt(discount.lambda());
        double sum = payoffSum(batch);
        float[] returns = own.clone();
        int[] following = new int[batch.episodes()];
        Arrays.fill(following, NONE);
        for (int step = returns.length - 1; step >= 0; step--) {
            int reply = following[rollout.episode(step)];
            following[rollout.episode(step)] = step;
            if (reply != NONE && reply != rollout.next(step)) {
                double luck = rollout.isOpen(reply) ? 0 : alpha * rollout.logProbability(reply);
                double theirs = scale.restore((1 - lambda) * rollout.value(reply) + lambda * (returns[reply] - luck));
                double unpaid = sum - rollout.paid(step) - rollout.paid(reply);
                returns[step] = (float) scale.standardise(unpaid - gamma * theirs);
            }
        }
        return returns;
    }

    /** What the two payoffs of an episode add up to, by one that has ended; 0 if none has. */
    private static double payoffSum(TrainingBatch batch) {
        Rollout rollout = batch.rollout();
        double[] firstPayoff = new double[batch.episodes()];
        Arrays.fill(firstPayoff, Double.NaN);
        for (int step = 0; step < rollout.size(); step++) {
            if (rollout.next(step) == Rollout.TERMINAL) {
                double payoff = rollout.paid(step) + rollout.reward(step);
                if (!Double.isNaN(firstPayoff[rollout.episode(step)])) {
                    return firstPayoff[rollout.episode(step)] + payoff;
                }
                firstPayoff[rollout.episode(step)] = payoff;
            }
        }
        return 0;
    }
}
