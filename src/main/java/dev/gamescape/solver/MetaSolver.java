package dev.gamescape.solver;

import dev.gamescape.method.Solver;
import java.util.List;
import java.util.Optional;

/** A {@link Solver} as the loop uses it, with what the loop may assume of it. The defaults assume nothing. */
public interface MetaSolver extends Solver {
    /** As {@code meta.solver} has it. */
    String name();

    /** Solves a table in which each player has a population of their own. */
    Profile solve(PayoffTable table);

    /** If the players share a population, the table is symmetric and both get the same strategy. */
    default Profile solve(PayoffTable table, boolean shared) {
        Profile profile = solve(table);
        return shared ? Profile.twice(Vectors.between(profile.strategy(0), profile.strategy(1), 0.5)) : profile;
    }

    @Override
    default double[][] weights(Table payoffs) {
        return solve(PayoffTable.copyOf(payoffs)).strategies();
    }

    /** Why this solver is not defined for a kind of game, if it is not. */
    default Optional<String> unsuited(int players, boolean constantSum) {
        return Optional.empty();
    }

    /** The keys of the settings that it reads. */
    default List<String> settings() {
        return List.of();
    }

    /** False if the weights follow from the members' places alone. */
    default boolean readsPayoffs() {
        return true;
    }

    /** Whether a member may lose its weight because its entries have too few episodes to rule out luck. */
    default boolean yieldsToNoise() {
        return readsPayoffs();
    }

    /** Whether every member always gets some weight. */
    default boolean hasFullSupport() {
        return false;
    }

    /** Whether the answer is an exact Nash equilibrium. */
    default boolean findsNash() {
        return false;
    }

    /** Whether it weighs whole profiles, and has a form of its own for one population. */
    default boolean ranksProfiles() {
        return false;
    }

    /**
     * How soft its responses are, as a fraction of the standard deviation of the table's entries; 0 if they are not.
     */
    default double temperature() {
        return 0;
    }

    /** The same solver with another {@link #temperature}, if it has one. */
    default MetaSolver atTemperature(double temperature) {
        return this;
    }
}
