package dev.gamescape.solver;

import java.util.Optional;
import java.util.function.Function;

/**
 * A meta-solver, which turns a payoff table into a mixed strategy for each player.
 *
 * @param steps of the dynamics
 * @param temperature of the logit equilibrium
 */
public record MetaSolver(SolverKind kind, int steps, double temperature, AlphaRank alphaRank) {
    /** Beyond so many entries a table is solved on a growing part, since most equilibria use few strategies. */
    private static final int LARGE = 2_000_000;

    /** A Nash equilibrium of a two-player table. For a shared population it is a symmetric one. */
    public static Profile nash(PayoffTable table, boolean shared) {
        return table.grid().profiles() > LARGE
                ? nash(table, shared, Profile.uniform(table.grid()))
                : nash(table, shared, ZeroSumNash::solve);
    }

    /** The same, found sooner if it is near the guess. */
    public static Profile nash(PayoffTable table, boolean shared, Profile guess) {
        return nash(table, shared, payoffs -> ZeroSumNash.solve(payoffs, guess));
    }

    private static Profile nash(PayoffTable table, boolean shared, Function<Matrix, Profile> zeroSum) {
        Matrix first = table.matrix(0);
        if (table.isConstantSum()) {
            Profile equilibrium = zeroSum.apply(first);
            return shared ? twice(equilibrium.strategy(0)) : equilibrium;
        }
        // If the second player is paid for matching the first, their strategy is a best response to itself.
        return shared
                ? twice(LemkeHowson.solve(PayoffTable.of(first, Matrix.identity(first.rows())))
                        .strategy(1))
                : LemkeHowson.solve(table);
    }

    /** Why this solver is not defined for a kind of game, if it is not. */
    public Optional<String> unsuited(int players, boolean constantSum) {
        if (players > 2 && (kind == SolverKind.NASH || kind == SolverKind.LOGIT)) {
            return Optional.of(
                    "the " + kind + " solver is for two players, and this game has " + players + "; use alpharank");
        }
        if (kind == SolverKind.LOGIT && !constantSum) {
            return Optional.of("the logit solver is for zero-sum and constant-sum games; use nash");
        }
        return Optional.empty();
    }

    /** Solves a table. If the players share a population, the table is symmetric and both get the same strategy. */
    public Profile solve(PayoffTable table, boolean shared) {
        ProfileIndex grid = table.grid();
        Profile profile =
                switch (kind) {
                    case NASH -> nash(table, shared);
                    case LOGIT -> LogitEquilibrium.solve(table.matrix(0), temperature);
                    case ALPHARANK -> shared ? twice(alphaRank.ofStrategies(table)) : alphaRank.ofProfiles(table);
                    case REPLICATOR -> Dynamics.projectedReplicator(table, steps);
                    case REGRET_MATCHING -> Dynamics.regretMatching(table, steps);
                    case FICTITIOUS_PLAY -> Dynamics.fictitiousPlay(table, steps);
                    case UNIFORM -> Profile.uniform(grid);
                    case NEWEST -> Profile.newest(grid);
                };
        return shared ? twice(Vectors.between(profile.strategy(0), profile.strategy(1), 0.5)) : profile;
    }

    private static Profile twice(double[] strategy) {
        return Profile.of(strategy, strategy);
    }
}
