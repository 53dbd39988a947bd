package dev.gamescape.rl.ppo;

import dev.gamescape.nn.model.ReturnScale;
import dev.gamescape.rl.rollout.Rollout;
import dev.gamescape.rl.rollout.Trajectory;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Estimates a rollout's generalised advantages (Schulman et al., 2016), and sums them into a {@link TrainingBatch}. */
public final class Advantages {
    /** Keeps a batch of nearly equal returns from blowing its noise up to the size of a signal. */
    private static final double MIN_SPREAD = 1e-2;

    private final Rollout rollout;
    private final ReturnScale scale;
    private final PpoSettings.Discount discount;
    private final int movesPerRow;
    private final AdvantageSums sums;
    private final double[] visits;
    private final double[] targets;
    private double steps;
    private double squaredAdvantages;
    private double squaredErrors;
    private double returns;
    private double squaredReturns;

    private Advantages(Rollout rollout, ReturnScale scale, PpoSettings.Discount discount) {
        this.rollout = rollout;
        this.scale = scale;
        this.discount = discount;
        movesPerRow = rollout.movesPerRow();
        visits = new double[rollout.observations().rows()];
        targets = new double[visits.length];
        long moves = rollout.trajectories().stream()
                .mapToLong(trajectory -> trajectory.moves().length)
                .sum();
        sums = new AdvantageSums(visits.length, (int) Math.min(moves, (long) visits.length * movesPerRow));
    }

    /** The batch of a rollout, where {@code importance} says what each episode counts for, with its sign. */
    public static TrainingBatch estimate(
            Rollout rollout, double[] importance, ReturnScale scale, PpoSettings.Discount discount) {
        Advantages advantages = new Advantages(rollout, scale, discount);
        for (Trajectory trajectory : rollout.trajectories()) {
            advantages.add(trajectory, importance[trajectory.episode()]);
        }
        return advantages.batch();
    }

    /** The scale of a rollout's discounted returns. {@code before} is that in which the value head was trained. */
    static ReturnScale scaleOf(Rollout rollout, ReturnScale before, double gamma) {
        DoubleStream.Builder returns = DoubleStream.builder();
        for (Trajectory trajectory : rollout.trajectories()) {
            double sum = lastReturn(trajectory, before, gamma);
            returns.add(sum);
            boolean varies = gamma < 1 || trajectory.rewards().length > 0;
            for (int step = trajectory.moves().length - 2; varies && step >= 0; step--) {
                sum = trajectory.reward(step) + gamma * sum;
                returns.add(sum);
            }
        }
        return ReturnScale.of(returns.build().toArray());
    }

    /** Only termination ends the rewards. After a segment or a truncation, the value stands in for the rest. */
    private static double lastReturn(Trajectory trajectory, ReturnScale scale, double gamma) {
        return trajectory.lastReward() + (trajectory.isTerminal() ? 0 : gamma * scale.restore(trajectory.nextValue()));
    }

    /** Works backwards, in the value head's units. A step's λ-return less its value is its advantage. */
    private void add(Trajectory trajectory, double importance) {
        int[] moves = trajectory.moves();
        float[] values = rollout.outputs().values();
        double gamma = discount.gamma();
        double lambda = discount.lambda();
        double weight = Math.abs(importance);
        double sampledReturn = scale.standardise(lastReturn(trajectory, scale, gamma));
        double lambdaReturn = sampledReturn;
        for (int step = moves.length - 1; step >= 0; step--) {
            int move = moves[step];
            int row = move / movesPerRow;
            double value = values[row];
            double advantage = lambdaReturn - value;
            // The importance goes in before the split: a negative one changes the sign, and so flips the clip.
            sums.add(row, move - row * movesPerRow, importance * advantage);
            visits[row] += weight;
            targets[row] += weight * lambdaReturn;
            squaredAdvantages += weight * advantage * advantage;
            squaredErrors += weight * (sampledReturn - value) * (sampledReturn - value);
            returns += weight * sampledReturn;
            squaredReturns += weight * sampledReturn * sampledReturn;
            if (step > 0) {
                double reward = (trajectory.reward(step - 1) + (gamma - 1) * scale.centre()) / scale.spread();
                lambdaReturn = reward + gamma * (lambda * lambdaReturn + (1 - lambda) * value);
                sampledReturn = reward + gamma * sampledReturn;
            }
        }
        steps += weight * moves.length;
    }

    /** Keeps the rows that were met, and scales the advantages to a mean square of 1 per step. */
    private TrainingBatch batch() {
        sums.scale(1 / (steps * Math.max(MIN_SPREAD, Math.sqrt(squaredAdvantages / steps))));
        double variation = squaredReturns - returns * returns / steps;
        float[] shares = new float[visits.length];
        float[] means = new float[visits.length];
        int[] visited = new int[visits.length];
        int count = 0;
        for (int row = 0; row < visits.length; row++) {
            visited[count] = row;
            count += visits[row] > 0 ? 1 : 0;
            shares[row] = (float) (visits[row] / steps);
            means[row] = (float) (targets[row] / visits[row]);
        }
        return new TrainingBatch(
                rollout,
                count == visited.length ? visited : Arrays.copyOf(visited, count),
                new TrainingBatch.Targets(sums, shares, means),
                variation > 1e-9 * steps ? 1 - squaredErrors / variation : 0);
    }
}
