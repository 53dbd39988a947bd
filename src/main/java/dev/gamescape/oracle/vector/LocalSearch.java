package dev.gamescape.oracle.vector;

import ai.djl.ndarray.NDArray;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.Adam;
import dev.gamescape.solver.Vectors;
import java.util.Random;
import java.util.function.UnaryOperator;

/** A local search for the top of a {@link ResponseObjective}. */
@FunctionalInterface
public interface LocalSearch {
    /** The parameters that the search ends at. */
    double[] climb(ResponseObjective objective, double[] start, long seed);

    /** Adam on the gradient that autograd gives, on the device, with one read-back at the end. */
    static LocalSearch gradient(Backend backend, int steps, double rate) {
        return (objective, start, seed) -> {
            try (Tensors tensors = backend.open()) {
                UnaryOperator<NDArray> loss = objective.lossOn(tensors);
                NDArray parameters = tensors.upload(start, start.length);

                Adam optimiser = new Adam(parameters);
                for (int step = 0; step < steps; step++) {
                    try (Tensors scope = tensors.nested()) {
                        optimiser.step(scope.gradient(loss, parameters), falling(rate, step, steps));
                    }
                    objective.visit(() -> tensors.readDoubles(parameters));
                }
                return tensors.readDoubles(parameters);
            }
        };
    }

    /**
     * An evolution strategy, which sees only heights. Each step tries {@code samples} pairs of opposite moves, and goes
     * along their mean, weighted by the differences in height and scaled by the size of those.
     */
    static LocalSearch zeroOrder(int steps, double rate, int samples, double noise) {
        return (objective, start, seed) -> {
            Random random = new Random(seed);
            double[] parameters = start.clone();
            for (int step = 0; step < steps; step++) {
                double[] direction = new double[start.length];
                double squares = 0;
                for (int sample = 0; sample < samples; sample++) {
                    double[] move = Parameterization.noise(start.length, 1, random);
                    double lossAndGradient =
                            objective.height(Vectors.of(move.length, i -> parameters[i] + noise * move[i]))
                                    - objective.height(Vectors.of(move.length, i -> parameters[i] - noise * move[i]));
                    Vectors.addTo(direction, lossAndGradient, move);
                    squares += lossAndGradient * lossAndGradient;
                }
                Vectors.addTo(
                        parameters,
                        squares == 0 ? 0 : falling(rate, step, steps) / Math.sqrt(squares * samples),
                        direction);
                objective.visit(parameters::clone);
            }
            return parameters;
        };
    }

    /** Both searches take steps of a set length, which has to fall for them to settle. */
    private static double falling(double rate, int step, int steps) {
        return rate * (steps - step) / steps;
    }
}
