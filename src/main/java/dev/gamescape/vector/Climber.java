package dev.gamescape.vector;

import ai.djl.ndarray.NDArray;
import dev.gamescape.engine.Backend;
import dev.gamescape.engine.Tensors;
import dev.gamescape.oracle.Adam;
import dev.gamescape.solver.Vectors;
import java.util.Random;
import java.util.function.UnaryOperator;

/** A local search for the top of a {@link Hill}. */
@FunctionalInterface
public interface Climber {
    /** The parameters that the search ends at. */
    double[] climb(Hill hill, double[] start, long seed);

    /** Adam on the gradient that autograd gives, on the device, with one read-back at the end. */
    static Climber gradient(Backend backend, int steps, double rate) {
        return (hill, start, seed) -> {
            try (Tensors tensors = backend.open()) {
                UnaryOperator<NDArray> loss = hill.lossOn(tensors);
                NDArray parameters = tensors.upload(start, start.length);

                Adam optimiser = new Adam(parameters);
                for (int step = 0; step < steps; step++) {
                    try (Tensors scope = tensors.nested()) {
                        optimiser.step(scope.gradient(loss, parameters), falling(rate, step, steps));
                    }
                    hill.visit(() -> tensors.readDoubles(parameters));
                }
                return tensors.readDoubles(parameters);
            }
        };
    }

    /**
     * An evolution strategy, which sees only heights. Each step tries {@code samples} pairs of opposite moves, and goes
     * along their mean, weighted by the differences in height and scaled by the size of those.
     */
    static Climber zeroOrder(int steps, double rate, int samples, double noise) {
        return (hill, start, seed) -> {
            Random random = new Random(seed);
            double[] parameters = start.clone();
            for (int step = 0; step < steps; step++) {
                double[] direction = new double[start.length];
                double squares = 0;
                for (int sample = 0; sample < samples; sample++) {
                    double[] move = Landscape.noise(start.length, 1, random);
                    double slope = hill.height(Vectors.of(move.length, i -> parameters[i] + noise * move[i]))
                            - hill.height(Vectors.of(move.length, i -> parameters[i] - noise * move[i]));
                    Vectors.addTo(direction, slope, move);
                    squares += slope * slope;
                }
                Vectors.addTo(
                        parameters,
                        squares == 0 ? 0 : falling(rate, step, steps) / Math.sqrt(squares * samples),
                        direction);
                hill.visit(parameters::clone);
            }
            return parameters;
        };
    }

    /** Both searches take steps of a set length, which has to fall for them to settle. */
    private static double falling(double rate, int step, int steps) {
        return rate * (steps - step) / steps;
    }
}
