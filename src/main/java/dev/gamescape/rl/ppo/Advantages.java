package dev.gamescape.rl.ppo;

import dev.gamescape.nn.model.ReturnScale;
import dev.gamescape.rl.rollout.Rollout;
import java.util.stream.IntStream;

/**
 * Generalised advantage estimation (Schulman et al., 2016), in the value head's units.
 *
 * @param returns per step, the λ-return. Less the step's value, that is its advantage
 * @param spread the root mean square of the advantages, by which the loss divides them
 * @param explainedVariance the share of the discounted returns' variance that the values predicted
 */
public record Advantages(float[] returns, double spread, double explainedVariance) {
    /** Keeps a batch of nearly equal returns from blowing its noise up to the size of a signal. */
    private static final double MIN_SPREAD = 1e-2;

    /** For a learner with this entropy coefficient, which only {@link Negamax} takes into account. */
    public static Advantages estimate(
            TrainingBatch batch, ReturnScale scale, PpoSettings.Discount discount, double entropyWeight) {
        float[] returns = lambdaReturns(batch.rollout(), scale, discount.gamma(), discount.lambda());
        if (discount.negamax()) {
            returns = Negamax.returns(batch, scale, discount, entropyWeight * spread(batch, returns), returns);
        }
        float[] sampled = lambdaReturns(batch.rollout(), scale, discount.gamma(), 1);
        return new Advantages(returns, spread(batch, returns), explainedVariance(batch, sampled));
    }

    private static double spread(TrainingBatch batch, float[] returns) {
        return Math.max(MIN_SPREAD, Math.sqrt(squaredErrors(batch, returns) / batch.totalWeight()));
    }

    private static double explainedVariance(TrainingBatch batch, float[] sampled) {
        double sum = 0;
        double squares = 0;
        for (int step = 0; step < sampled.length; step++) {
            sum += (double) batch.weight(step) * sampled[step];
            squares += (double) batch.weight(step) * sampled[step] * sampled[step];
        }
        double variation = squares - sum * sum / batch.totalWeight();
        return variation > 1e-9 * batch.totalWeight() ? 1 - squaredErrors(batch, sampled) / variation : 0;
    }

    /** The weighted sum of the squared differences between these returns and the values. */
    private static double squaredErrors(TrainingBatch batch, float[] returns) {
        double sum = 0;
        for (int step = 0; step < returns.length; step++) {
            double error = returns[step] - batch.rollout().value(step);
            sum += batch.weight(step) * error * error;
        }
        return sum;
    }

    /** Gₜ = rₜ + γ·((1 − λ)·V(sₜ₊₁) + λ·Gₜ₊₁). Only termination ends the rewards; an open step has just its value. */
    private static float[] lambdaReturns(Rollout rollout, ReturnScale scale, double gamma, double lambda) {
        float[] returns = new float[rollout.size()];
        double perUnit = 1 / scale.spread();
        for (int step = returns.length - 1; step >= 0; step--) {
            int next = rollout.next(step);
            double later = next < 0 ? 0 : scale.restore((1 - lambda) * rollout.value(next) + lambda * returns[next]);
            returns[step] = next == Rollout.OPEN
                    ? rollout.value(step)
                    : (float)
                            ((rollout.reward(step) + rollout.discount(step, gamma) * later - scale.centre()) * perUnit);
        }
        return returns;
    }

    /** The scale of a rollout's discounted returns. {@code before} is that in which the value head was trained. */
    static ReturnScale scaleOf(Rollout rollout, ReturnScale before, double gamma) {
        double[] returns = new double[rollout.size()];
        for (int step = returns.length - 1; step >= 0; step--) {
            int next = rollout.next(step);
            returns[step] = next == Rollout.OPEN
                    ? before.restore(rollout.value(step))
                    : rollout.reward(step) + (next < 0 ? 0 : rollout.discount(step, gamma) * returns[next]);
        }
        return ReturnScale.of(IntStream.range(0, returns.length)
                .filter(step -> !rollout.isOpen(step))
                .mapToDouble(step -> returns[step])
                .toArray());
    }
}
