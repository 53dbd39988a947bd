package dev.gamescape.method;

/**
 * A meta-solver, which turns a payoff table into the weights of each player's members. {@code --solver java:CLASS}
 * names a public class with a public constructor that takes no arguments.
 *
 * <p>A resumed run solves its table again, so the weights should depend on the table alone.
 */
@FunctionalInterface
public interface Solver {
    /**
     * Solves a table. Where two players share a population, both get the mean of their weights.
     *
     * @param payoffs the table
     * @return for each player, a weight of 0 or more for each member; they are divided by their sum
     */
    double[][] weights(Table payoffs);

    /** Every player's payoff for each choice of one member per player. Members are numbered from 0, oldest first. */
    interface Table {
        /** {@return the number of players} */
        int players();

        /**
         * {@return the number of a player's members}
         *
         * @param player from 0
         */
        int members(int player);

        /**
         * {@return a player's expected payoff}
         *
         * @param player from 0
         * @param members the member that each player uses
         */
        double get(int player, int... members);
    }
}
