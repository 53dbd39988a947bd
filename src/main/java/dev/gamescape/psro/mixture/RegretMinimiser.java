package dev.gamescape.psro.mixture;

/**
 * Predictive CFR⁺ (Farina, Kroer and Sandholm, 2021) for one player. With one state it is predictive regret matching⁺.
 */
final class RegretMinimiser {
    private final SequenceSpace space;
    private final double[] regrets;
    private final double[] behaviour;
    private final double[] plan;
    private final double[] values;
    private final double[] predictedValues;

    /** A learner that begins with uniform play. */
    RegretMinimiser(SequenceSpace space) {
        this.space = space;
        regrets = new double[space.sequences()];
        behaviour = regrets.clone();
        plan = regrets.clone();
        values = regrets.clone();
        predictedValues = regrets.clone();
        observe(regrets.clone());
    }

    /** The realisation plan that it plays now. The next update overwrites it. */
    double[] plan() {
        return plan;
    }

    /** Takes in each sequence's payoff, which is also its prediction of the next ones. */
    void observe(double[] payoffs) {
        System.arraycopy(payoffs, 0, values, 0, values.length);
        System.arraycopy(payoffs, 0, predictedValues, 0, values.length);
        for (int state = space.states() - 1; state >= 0; state--) {
            update(state);
        }
        plan[0] = 1;
        for (int state = 0; state < space.states(); state++) {
            for (int sequence = space.first(state); sequence < space.first(state + 1); sequence++) {
                plan[sequence] = plan[space.parent(state)] * behaviour[sequence];
            }
        }
    }

    private void update(int state) {
        int from = space.first(state);
        int to = space.first(state + 1);
        double value = expected(values, from, to);
        double predicted = expected(predictedValues, from, to);
        double total = 0;
        for (int sequence = from; sequence < to; sequence++) {
            regrets[sequence] = positivePart(regrets[sequence] + values[sequence] - value);
            behaviour[sequence] = positivePart(regrets[sequence] + predictedValues[sequence] - predicted);
            total += behaviour[sequence];
        }
        for (int sequence = from; sequence < to; sequence++) {
            behaviour[sequence] = total > 0 ? behaviour[sequence] / total : 1.0 / (to - from);
        }
        values[space.parent(state)] += value;
        predictedValues[space.parent(state)] += expected(predictedValues, from, to);
    }

    private double expected(double[] perSequence, int from, int to) {
        double sum = 0;
        for (int sequence = from; sequence < to; sequence++) {
            sum += behaviour[sequence] * perSequence[sequence];
        }
        return sum;
    }

    private static double positivePart(double value) {
        return (value + Math.abs(value)) / 2;
    }
}
