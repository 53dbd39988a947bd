package dev.gamescape.exact;

import dev.gamescape.psro.Mixture;
import dev.gamescape.solver.Matrix;
import dev.gamescape.solver.Profile;
import dev.gamescape.solver.Vectors;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * Evaluates policies in a table or a tree.
 *
 * @param planOf a policy's realisation plan in a player's seat
 */
public record LinearEvaluator<P>(LinearGame game, BiFunction<P, Integer, double[]> planOf)
        implements ExploitabilityEvaluator<P> {
    /** Past this many coefficients the linear program takes minutes. */
    private static final long MAX_COEFFICIENTS = 1_000_000;

    /** An evaluator of policies that are plans already. */
    public static LinearEvaluator<double[]> ofPlans(LinearGame game) {
        return new LinearEvaluator<>(game, (plan, player) -> plan);
    }

    /** The plan of a mixture, in which each member counts by its weight and its own reach. */
    public double[] plan(int player, Mixture<P> mixture) {
        double[] plan = new double[game.space(player).sequences()];
        mixture.support()
                .forEach(member -> Vectors.addTo(
                        plan,
                        mixture.weights()[member],
                        planOf.apply(mixture.policies().get(member), player)));
        return plan;
    }

    @Override
    public Exploitability exploitability(List<Mixture<P>> mixtures) {
        int players = mixtures.size();
        Profile plans = Profile.of(IntStream.range(0, players)
                .mapToObj(player -> plan(player, mixtures.get(player)))
                .toArray(double[][]::new));
        Exploitability measured = new Exploitability(new double[players], new double[players]);
        for (int player = 0; player < players; player++) {
            double[] payoffs = game.payoffs(player, plans);
            measured.values()[player] = Vectors.dot(plans.strategy(player), payoffs);
            measured.bestResponseValues()[player] =
                    Vectors.dot(game.space(player).bestResponse(payoffs), payoffs);
        }
        return measured;
    }

    @Override
    public Optional<double[]> bestWeights(int player, List<P> population) {
        if (!game.isTwoPlayerConstantSum()
                || (long) game.space(1 - player).sequences() * population.size() > MAX_COEFFICIENTS) {
            return Optional.empty();
        }
        Matrix losses = Matrix.of(population.stream()
                .map(policy -> game.payoffsAgainst(1 - player, planOf.apply(policy, player)))
                .toArray(double[][]::new));
        return Optional.of(LeastExploitable.weights(losses, game.space(1 - player)));
    }
}
