package dev.gamescape.oracle.vector;

import ai.djl.ndarray.NDArray;
import dev.gamescape.nn.device.Backend;
import dev.gamescape.nn.device.Tensors;
import dev.gamescape.nn.model.Adam;
import dev.gamescape.solver.Vectors;
import java.util.Random;
import java.util.function.UnaryOperator;

/** A local search for a maximum of a {@link ResponseObjective}. */
@FunctionalInterface
public interface LocalSearch {
    /** The antithetic pairs of perturbations in a zero-order step. */
    int PAIRS = 16;

    /** The standard deviation of those perturbations. */
    double NOISE = 0.1;

    /** The parameters that the search ends at. */
    double[] maximize(ResponseObjective objective, double[] start, long seed);

    /** Adam on the gradient that autograd gives, on the device, with one read-back at the end. */
    static LocalSearch gradient(Backend backend, int steps, double stepSize) {
        return (objective, start, seed) -> {
            try (Tensors tensors = backend.open()) {
                UnaryOperator<NDArray> loss = objective.lossOn(tensors);
                NDArray parameters = tensors.upload(start, start.length);

                Adam optimiser = new Adam(parameters);
                for (int step = 0; step < steps; step++) {
                    try (Tensors scope = tensors.nested()) {
                        optimiser.step(scope.gradient(loss, parameters), decayed(stepSize, step, steps));
                    }
                    objective.visit(() -> tensors.readDoubles(parameters));
                }
                return tensors.readDoubles(parameters);
            }
        };
    }

    /**
     * An evolution strategy, which needs only the objective's values. Each step draws some antithetic pairs of
     * perturbations, and follows their mean, weighted by each pair's difference in value and normalised by the size of
     * those.
     */
    static LocalSearch zeroOrder(int steps, double stepSize) {
        return (objective, start, seed) -> {
            Random random = new Random(seed);
            double[] parameters = start.clone();
            for (int step = 0; step < steps; step++) {
                double[] direction = new double[start.length];
                double squares = 0;
                for (int sample = 0; sample < PAIRS; sample++) {
                    double[] perturbation = Parameterization.noise(start.length, 1, random);
                    double difference = objective.value(
                                    Vectors.of(perturbation.length, i -> parameters[i] + NOISE * perturbation[i]))
                            - objective.value(
                                    Vectors.of(perturbation.length, i -> parameters[i] - NOISE * perturbation[i]));
                    Vectors.addTo(direction, difference, perturbation);
                    squares += difference * difference;
                }
                Vectors.addTo(
                        parameters,
                        squares == 0 ? 0 : decayed(stepSize, step, steps) / Math.sqrt(squares * PAIRS),
                        direction);
                objective.visit(parameters::clone);
            }
            return parameters;
        };
    }

    /** Both searches take steps of a set length, which decays linearly so that they converge. */
    private static double decayed(double stepSize, int step, int steps) {
        return stepSize * (steps - step) / steps;
    }
}
