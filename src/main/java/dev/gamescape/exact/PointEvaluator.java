package dev.gamescape.exact;

import dev.gamescape.env.builtin.MixtureModel;
import dev.gamescape.psro.Mixture;
import dev.gamescape.solver.Matrix;
import dev.gamescape.solver.Vectors;
import dev.gamescape.solver.ZeroSumNash;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Evaluates points of the {@link MixtureModel}. A best response is found by a grid over the plane, whose peaks are then
 * climbed to full precision. The payoff is a sum of humps about 1.4 wide, so a grid of 0.25 misses none.
 */
public final class PointEvaluator implements ExploitabilityEvaluator<double[]> {
    private static final double SPACING = 0.25;
    private static final int SIDE = 65;
    private static final int[][] COMPASS = {{1, 0}, {-1, 0}, {0, 1}, {0, -1}};
    /** Stands for going far from all humps, where every height is zero. */
    private static final double[] FAR_AWAY = {100, 0};

    private static final Matrix GRID = Matrix.of(IntStream.range(0, SIDE * SIDE)
            .mapToObj(node -> MixtureModel.features(point(node)))
            .toArray(double[][]::new));

    @Override
    public Exploitability exploitability(List<Mixture<double[]>> mixtures) {
        Exploitability measured = new Exploitability(new double[2], new double[2]);
        for (int player = 0; player < 2; player++) {
            double[] payoffs = mean(mixtures.get(1 - player), MixtureModel::payoffsAgainst);
            measured.values()[player] = Vectors.dot(mean(mixtures.get(player), MixtureModel::features), payoffs);
            measured.bestResponseValues()[player] = value(bestResponse(payoffs), payoffs);
        }
        return measured;
    }

    /** Adds best responses as the other side's strategies, until a new one gains nothing. */
    @Override
    public Optional<double[]> bestWeights(int player, List<double[]> population) {
        List<double[]> responses = new ArrayList<>();
        double[] weights = Vectors.uniform(population.size());
        while (true) {
            double[] payoffs = mean(new Mixture<>(population, weights), MixtureModel::payoffsAgainst);
            double[] response = bestResponse(payoffs);
            if (responses.stream().anyMatch(known -> value(known, payoffs) > value(response, payoffs) - 1e-8)) {
                return Optional.of(weights);
            }
            responses.add(response);
            Matrix table = new Matrix(
                    population.size(),
                    responses.size(),
                    (member, other) ->
                            value(population.get(member), MixtureModel.payoffsAgainst(responses.get(other))));
            weights = ZeroSumNash.solve(table).strategy(0);
        }
    }

    private static double[] mean(Mixture<double[]> mixture, UnaryOperator<double[]> function) {
        double[] mean = new double[MixtureModel.HUMPS + 1];
        mixture.support()
                .forEach(member -> Vectors.addTo(
                        mean,
                        mixture.weights()[member],
                        function.apply(mixture.policies().get(member))));
        return mean;
    }

    private static double[] bestResponse(double[] payoffs) {
        double[] values = GRID.against(payoffs);
        double worthClimbing = Math.max(Vectors.max(values) - 0.1, value(FAR_AWAY, payoffs) + 1e-9);
        Stream<double[]> peaks = IntStream.range(SIDE, SIDE * (SIDE - 1))
                .filter(node -> Stream.of(COMPASS)
                        .allMatch(
                                direction -> values[node] > values[node + direction[0] * SIDE + direction[1]] - 1e-15))
                .filter(node -> values[node] > worthClimbing)
                .mapToObj(node -> climb(point(node), payoffs));
        return Stream.concat(Stream.of(FAR_AWAY), peaks)
                .max(Comparator.comparingDouble(point -> value(point, payoffs)))
                .orElseThrow();
    }

    /** A compass search. */
    private static double[] climb(double[] start, double[] payoffs) {
        double[] best = start;
        double height = value(best, payoffs);
        double step = SPACING / 2;
        while (step > 1e-7) {
            double before = height;
            for (int[] direction : COMPASS) {
                double[] next = {best[0] + step * direction[0], best[1] + step * direction[1]};
                double nextHeight = value(next, payoffs);
                if (nextHeight > height) {
                    best = next;
                    height = nextHeight;
                }
            }
            step /= height > before ? 1 : 2;
        }
        return best;
    }

    private static double value(double[] point, double[] payoffs) {
        return Vectors.dot(MixtureModel.features(point), payoffs);
    }

    private static double[] point(int node) {
        int middle = SIDE / 2;
        int row = node / SIDE;
        return new double[] {SPACING * (row - middle), SPACING * (node % SIDE - middle)};
    }
}
