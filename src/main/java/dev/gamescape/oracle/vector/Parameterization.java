package dev.gamescape.oracle.vector;

import ai.djl.ndarray.NDArray;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.solver.Vectors;
import java.util.Random;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * Policies as smooth functions of some parameters, for the local-search oracles. Parameters give <i>features</i>, and a
 * payoff against any opponent is linear in those.
 */
public interface Parameterization {
    /** The policy that a population starts from. */
    double[] initial(int player, long seed);

    /** The number of parameters. Random starting points are drawn around zero. */
    int dimension(int player);

    double[] parametersOf(double[] policy);

    double[] policyOf(double[] parameters);

    double[] features(double[] parameters);

    /** {@link #features} as a function that autograd can differentiate while the scope is open. */
    UnaryOperator<NDArray> featuresOn(Tensors tensors);

    /** Each feature's payoff to the player against a policy of the other's. */
    double[] payoffsAgainst(int player, double[] opponent);

    /** Independent normal numbers. */
    static double[] noise(int size, double deviation, Random random) {
        return Vectors.of(size, i -> deviation * random.nextGaussian());
    }

    /**
     * Receives each iterate of a search. Only an implementation that asks for it makes the search wait for the device.
     */
    default void visit(Supplier<double[]> parameters) {}
}
