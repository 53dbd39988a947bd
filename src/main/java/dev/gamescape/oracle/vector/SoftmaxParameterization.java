package dev.gamescape.oracle.vector;

import ai.djl.ndarray.NDArray;
import dev.gamescape.exact.LinearGame;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.solver.Vectors;
import java.util.function.UnaryOperator;

/** Mixed strategies of a table, as the softmax of their parameters. The features are the probabilities. */
public record SoftmaxParameterization(LinearGame table, InitialStrategy start) implements Parameterization {
    /** A learner that starts from a policy can still reach the strategies that it had dropped. */
    private static final double UNIFORM_SHARE = 0.01;

    @Override
    public double[] initial(int player, long seed) {
        return start.plan(player, seed);
    }

    @Override
    public int dimension(int player) {
        return table.space(player).sequences();
    }

    @Override
    public double[] parametersOf(double[] policy) {
        return Vectors.of(policy.length, i -> StrictMath.log(policy[i] + UNIFORM_SHARE / policy.length));
    }

    @Override
    public double[] policyOf(double[] parameters) {
        return Vectors.softmax(parameters);
    }

    @Override
    public double[] features(double[] parameters) {
        return policyOf(parameters);
    }

    @Override
    public UnaryOperator<NDArray> featuresOn(Tensors tensors) {
        return parameters -> parameters.softmax(0);
    }

    @Override
    public double[] payoffsAgainst(int player, double[] opponent) {
        return table.payoffsAgainst(player, opponent);
    }
}
