package dev.gamescape.solver;

import java.util.Arrays;

/** Learning dynamics for any number of players. Each gives the average of its play over a number of steps. */
final class Dynamics {
    /** The replicator's step, for payoffs whose range is 1. */
    private static final double TIME_STEP = 0.05;
    /** The share of the replicator's weight that stays spread evenly, so that no strategy dies out. */
    private static final double EXPLORATION = 1e-6;

    /** A player's next strategy, given what each strategy has just earned. */
    @FunctionalInterface
    private interface Rule {
        double[] next(double[] strategy, double[] payoffs, double[] state);
    }

    private Dynamics() {}

    /** Each player answers the others' past play with a best response. */
    static Profile fictitiousPlay(PayoffTable table, int steps) {
        return average(table, steps, (strategy, payoffs, totals) -> {
            Vectors.addTo(totals, 1, payoffs);
            return Vectors.pure(totals.length, Vectors.argMax(totals));
        });
    }

    /** Each player plays in proportion to positive regret (Hart and Mas-Colell, 2000). */
    static Profile regretMatching(PayoffTable table, int steps) {
        return average(table, steps, (strategy, payoffs, regrets) -> {
            double value = Vectors.dot(strategy, payoffs);
            Arrays.setAll(regrets, i -> regrets[i] + payoffs[i] - value);
            double[] positive = Vectors.of(regrets.length, i -> Math.max(0, regrets[i]));
            return Vectors.sum(positive) > 0 ? Vectors.normalised(positive) : Vectors.uniform(regrets.length);
        });
    }

    /** Replicator dynamics, projected after each step onto the simplex with a floor (Lanctot et al., 2017). */
    static Profile projectedReplicator(PayoffTable table, int steps) {
        double range = table.range();
        double rate = range > 0 ? TIME_STEP / range : 0;
        return average(table, steps, (strategy, payoffs, unused) -> {
            double value = Vectors.dot(strategy, payoffs);
            double floor = EXPLORATION / strategy.length;
            double[] above = Vectors.projectedOnSimplex(Vectors.of(
                    strategy.length,
                    i -> (strategy[i] * (1 + rate * (payoffs[i] - value)) - floor) / (1 - EXPLORATION)));
            return Vectors.between(above, Vectors.uniform(above.length), EXPLORATION);
        });
    }

    /**
     * The players move in turn, each seeing the latest strategies. Moving at once makes the replicator's orbits spiral
     * outwards, and slows the other rules.
     */
    private static Profile average(PayoffTable table, int steps, Rule rule) {
        ProfileIndex grid = table.grid();
        Profile current = Profile.uniform(grid);
        Profile state = Profile.each(grid, player -> new double[grid.size(player)]);
        Profile total = Profile.each(grid, player -> new double[grid.size(player)]);
        for (int step = 0; step < steps; step++) {
            for (int player = 0; player < grid.players(); player++) {
                double[] next =
                        rule.next(current.strategy(player), table.against(player, current), state.strategy(player));
                current = current.with(player, next);
                Vectors.addTo(total.strategy(player), 1, next);
            }
        }
        return Profile.each(grid, player -> Vectors.normalised(total.strategy(player)));
    }
}
