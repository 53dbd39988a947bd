package dev.gamescape.rl.ppo;

import dev.gamescape.rl.rollout.Rollout;
import java.util.Arrays;

/**
 * What the loss needs of the steps in some rows.
 *
 * <p>A sample is a step, or several that the loss cannot tell apart. Steps with the same row and action have the same
 * probability ratio, and the clip treats them alike if their advantages have the same sign. So one sample with the sum
 * of those advantages gives exactly their loss. Likewise a row's value is fitted to the mean of its steps' returns.
 *
 * @param rowOf per sample, its row's place among the given ones
 * @param advantages per sample, standardised and times its share, so that a sum over the samples is a mean over the
 *     steps
 * @param shares per sample, its steps' share of the batch's weight
 * @param rowShares per row, the same
 * @param returns per row, the mean λ-return
 */
record Samples(
        int[] rowOf,
        float[] actions,
        float[] logProbabilities,
        float[] advantages,
        float[] shares,
        float[] rowShares,
        float[] returns) {

    static Samples of(TrainingBatch batch, Advantages estimate, int[] rows) {
        int options = batch.architecture().isDiscrete()
                ? batch.architecture().actions().maskSize()
                : 0;
        int bound = 0;
        for (int row : rows) {
            bound += Math.min(batch.stepsIn(row), Math.max(1, 2 * options));
        }
        Samples samples = withRoomFor(bound, batch, rows.length);
        // By action and sign, the latest sample of that kind, plus 1.
        int[] latest = new int[Math.max(1, 2 * options)];
        int count = 0;
        for (int place = 0; place < rows.length; place++) {
            count = samples.addRow(batch, estimate, rows[place], place, latest, count);
        }
        return count == bound ? samples : samples.first(count);
    }

    private static Samples withRoomFor(int count, TrainingBatch batch, int rows) {
        return new Samples(
                new int[count],
                new float[count * batch.architecture().actions().components()],
                new float[count],
                new float[count],
                new float[count],
                new float[rows],
                new float[rows]);
    }

    /** Adds a row's steps after so many samples, and returns the new number of those. */
    private int addRow(TrainingBatch batch, Advantages estimate, int row, int place, int[] latest, int before) {
        Rollout rollout = batch.rollout();
        int components = actions.length / rowOf.length;
        double perWeight = 1 / batch.totalWeight();
        double perSpread = 1 / estimate.spread();
        int count = before;
        double weightedReturns = 0;
        for (int index = 0, steps = batch.stepsIn(row); index < steps; index++) {
            int step = batch.stepOf(row, index);
            // A negative importance changes the advantage's sign, and so the side that is clipped.
            double importance = batch.importance(step) * perWeight;
            double advantage = importance * (estimate.returns()[step] - rollout.value(step)) * perSpread;
            int kind = latest.length == 1 ? 0 : 2 * (int) rollout.action(step, 0) + signBit(advantage);
            if (latest[kind] <= before) {
                rowOf[count] = place;
                for (int component = 0; component < components; component++) {
                    actions[count * components + component] = rollout.action(step, component);
                }
                logProbabilities[count] = rollout.logProbability(step);
                latest[kind] = ++count;
            }
            advantages[latest[kind] - 1] += (float) advantage;
            shares[latest[kind] - 1] += (float) Math.abs(importance);
            weightedReturns += Math.abs(importance) * estimate.returns()[step];
        }
        rowShares[place] = batch.share(row);
        returns[place] = (float) (weightedReturns / rowShares[place]);
        return count;
    }

    /** A branch on the sign would be mispredicted half the time. */
    private static int signBit(double number) {
        return (int) (Double.doubleToRawLongBits(number) >>> (Long.SIZE - 1));
    }

    private Samples first(int count) {
        return new Samples(
                Arrays.copyOf(rowOf, count),
                Arrays.copyOf(actions, actions.length / rowOf.length * count),
                Arrays.copyOf(logProbabilities, count),
                Arrays.copyOf(advantages, count),
                Arrays.copyOf(shares, count),
                rowShares,
                returns);
    }
}
