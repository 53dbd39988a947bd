package dev.gamescape.rl.ppo;

import dev.gamescape.rl.rollout.Rollout;
import java.util.stream.IntStream;

/** Estimates a rollout's generalised advantages, and sums them into a {@link TrainingBatch}. */
public final class Advantages {
    /** Keeps a batch of nearly equal payoffs from blowing its noise up to the size of a signal. */
    private static final double MIN_SPREAD = 1e-2;

    private final Rollout rollout;
    private final int actions;
    private final double[] gains;
    private final double[] losses;
    private final double[] visits;
    private final double[] returns;
    private double steps;
    private double squaredAdvantages;
    private double squaredErrors;
    private double payoffs;
    private double squaredPayoffs;

    private Advantages(Rollout rollout) {
        this.rollout = rollout;
        actions = rollout.observations().actions();
        visits = new double[rollout.observations().rows()];
        returns = new double[visits.length];
        gains = new double[visits.length * actions];
        losses = new double[gains.length];
    }

    public static TrainingBatch estimate(Rollout rollout, double[] importance, ReturnScale scale, double lambda) {
        Advantages advantages = new Advantages(rollout);
        for (int episode = 0; episode < rollout.episodes(); episode++) {
            double payoff = scale.standardise(rollout.payoffs()[episode]);
            advantages.add(rollout.moves()[episode], payoff, importance[episode], lambda);
        }
        return advantages.batch();
    }

    /** The payoff comes at the end and is not discounted, so a step's λ-return is a blend of it and later values. */
    private void add(int[] moves, double payoff, double importance, double lambda) {
        double weight = Math.abs(importance);
        double lambdaReturn = payoff;
        for (int step = moves.length - 1; step >= 0; step--) {
            int move = moves[step];
            int row = move / actions;
            double value = rollout.decisions().values()[row];
            double advantage = lambdaReturn - value;
            // The importance goes in before the split: a negative one turns a gain into a loss, and so flips the clip.
            double weighted = importance * advantage;
            double size = Math.abs(weighted);
            gains[move] += (weighted + size) / 2;
            losses[move] += (weighted - size) / 2;
            visits[row] += weight;
            returns[row] += weight * lambdaReturn;
            squaredAdvantages += weight * advantage * advantage;
            squaredErrors += weight * (payoff - value) * (payoff - value);
            lambdaReturn = lambda * lambdaReturn + (1 - lambda) * value;
        }
        steps += weight * moves.length;
        payoffs += weight * moves.length * payoff;
        squaredPayoffs += weight * moves.length * payoff * payoff;
    }

    /** Keeps the rows that were met, and scales the advantages to a mean square of 1 per step. */
    private TrainingBatch batch() {
        int[] met =
                IntStream.range(0, visits.length).filter(row -> visits[row] > 0).toArray();
        double scale = 1 / (steps * Math.max(MIN_SPREAD, Math.sqrt(squaredAdvantages / steps)));
        double variation = squaredPayoffs - payoffs * payoffs / steps;
        TrainingBatch batch = new TrainingBatch(
                met.length == visits.length
                        ? rollout.observations()
                        : rollout.observations().select(met),
                new float[met.length * actions],
                new float[met.length * actions],
                new float[met.length * actions],
                new float[met.length],
                new float[met.length],
                variation > 1e-9 * steps ? 1 - squaredErrors / variation : 0);
        for (int i = 0; i < met.length; i++) {
            int row = met[i];
            batch.shares()[i] = (float) (visits[row] / steps);
            batch.targets()[i] = (float) (returns[row] / visits[row]);
            for (int action = 0; action < actions; action++) {
                int move = row * actions + action;
                batch.probabilities()[i * actions + action] =
                        rollout.decisions().probabilities()[move];
                batch.gains()[i * actions + action] = (float) (gains[move] * scale);
                batch.losses()[i * actions + action] = (float) (losses[move] * scale);
            }
        }
        return batch;
    }
}
