package dev.gamescape.solver;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;

/** The built-in meta-solvers. */
public final class Solvers {
    public static final MetaSolver NASH = new Nash();
    public static final MetaSolver UNIFORM = new ByPlace("uniform", Profile::uniform, true);
    public static final MetaSolver NEWEST = new ByPlace("newest", Profile::newest, false);

    /** Beyond so many entries a table is solved on a growing part, since most equilibria use few strategies. */
    private static final int LARGE = 2_000_000;

    private Solvers() {}

    /** All of them, with the steps of the dynamics and the temperature of the logit equilibrium. */
    public static List<MetaSolver> all(int steps, double temperature, AlphaRank alphaRank) {
        return List.of(
                NASH,
                new Logit(temperature),
                new Ranking(alphaRank),
                new Iterated("replicator", Dynamics::projectedReplicator, steps),
                new Iterated("regret-matching", Dynamics::regretMatching, steps),
                new Iterated("fictitious-play", Dynamics::fictitiousPlay, steps),
                UNIFORM,
                NEWEST);
    }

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
            return shared ? Profile.twice(equilibrium.strategy(0)) : equilibrium;
        }
        // If the second player is paid for matching the first, their strategy is a best response to itself.
        return shared
                ? Profile.twice(LemkeHowson.solve(PayoffTable.of(first, Matrix.identity(first.rows())))
                        .strategy(1))
                : LemkeHowson.solve(table);
    }

    private static Optional<String> onlyForTwo(MetaSolver solver, int players) {
        return Optional.of("the " + solver.name() + " solver is for two players, and this game has " + players
                        + "; use alpharank")
                .filter(reason -> players > 2);
    }

    private record Nash() implements MetaSolver {
        @Override
        public String name() {
            return "nash";
        }

        @Override
        public Profile solve(PayoffTable table) {
            return nash(table, false);
        }

        @Override
        public Profile solve(PayoffTable table, boolean shared) {
            return nash(table, shared);
        }

        @Override
        public Optional<String> unsuited(int players, boolean constantSum) {
            return onlyForTwo(this, players);
        }

        @Override
        public boolean findsNash() {
            return true;
        }
    }

    private record Logit(double temperature) implements MetaSolver {
        @Override
        public String name() {
            return "logit";
        }

        @Override
        public Profile solve(PayoffTable table) {
            return LogitEquilibrium.solve(table.matrix(0), temperature);
        }

        @Override
        public Optional<String> unsuited(int players, boolean constantSum) {
            return players > 2 || constantSum
                    ? onlyForTwo(this, players)
                    : Optional.of("the logit solver is for zero-sum and constant-sum games; use nash");
        }

        @Override
        public List<String> settings() {
            return List.of("meta.temperature");
        }

        @Override
        public boolean hasFullSupport() {
            return true;
        }

        @Override
        public MetaSolver atTemperature(double other) {
            return new Logit(other);
        }
    }

    private record Ranking(AlphaRank alphaRank) implements MetaSolver {
        @Override
        public String name() {
            return "alpharank";
        }

        @Override
        public Profile solve(PayoffTable table) {
            return alphaRank.ofProfiles(table);
        }

        @Override
        public Profile solve(PayoffTable table, boolean shared) {
            return shared ? Profile.twice(alphaRank.ofStrategies(table)) : solve(table);
        }

        @Override
        public List<String> settings() {
            return List.of("alpharank.alpha", "alpharank.populationSize");
        }

        @Override
        public boolean ranksProfiles() {
            return true;
        }
    }

    private record Iterated(String name, BiFunction<PayoffTable, Integer, Profile> dynamics, int steps)
            implements MetaSolver {
        @Override
        public Profile solve(PayoffTable table) {
            return dynamics.apply(table, steps);
        }

        @Override
        public List<String> settings() {
            return List.of("meta.steps");
        }
    }

    private record ByPlace(String name, Function<ProfileIndex, Profile> rule, boolean hasFullSupport)
            implements MetaSolver {
        @Override
        public Profile solve(PayoffTable table) {
            return rule.apply(table.grid());
        }

        @Override
        public boolean readsPayoffs() {
            return false;
        }
    }
}
