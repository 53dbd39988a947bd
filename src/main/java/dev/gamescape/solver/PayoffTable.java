package dev.gamescape.solver;

import dev.gamescape.method.Solver;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Every player's payoff at every pure profile of a game in normal form. It is immutable. */
public final class PayoffTable implements Solver.Table, Serializable {
    private static final long serialVersionUID = 1;

    /** Payoffs that differ by less than this share of their size count as equal in a test of the table's kind. */
    private static final double ROUNDING = 1e-9;

    private final ProfileIndex grid;
    /** Per player, the others' profiles one after another, each with the payoffs of all the player's strategies. */
    private final double[][] payoffs;

    /** Gives a player's payoff at a profile. */
    @FunctionalInterface
    public interface Payoffs {
        double at(int player, int profile);
    }

    public PayoffTable(ProfileIndex grid, Payoffs source) {
        this.grid = grid;
        payoffs = new double[grid.players()][grid.profiles()];
        for (int player = 0; player < grid.players(); player++) {
            for (int profile = 0; profile < grid.profiles(); profile++) {
                payoffs[player][index(player, profile)] = source.at(player, profile);
            }
        }
    }

    /** Two players. Both matrices have the first player's strategies as their rows. */
    public static PayoffTable of(Matrix first, Matrix second) {
        int columns = first.columns();
        return new PayoffTable(
                new ProfileIndex(first.rows(), columns),
                (player, profile) -> (player == 0 ? first : second).get(profile / columns, profile % columns));
    }

    public static PayoffTable zeroSum(Matrix first) {
        return of(first, first.map(payoff -> 0 - payoff));
    }

    static PayoffTable copyOf(Solver.Table table) {
        ProfileIndex grid = new ProfileIndex(
                IntStream.range(0, table.players()).map(table::members).toArray());
        return new PayoffTable(grid, (player, profile) -> table.get(player, grid.strategies(profile)));
    }

    @Override
    public int players() {
        return grid.players();
    }

    @Override
    public int members(int player) {
        return grid.size(player);
    }

    @Override
    public double get(int player, int... members) {
        for (int seat = 0; seat < Math.max(members.length, players()); seat++) {
            Objects.checkIndex(members[seat], members(seat));
        }
        return payoff(player, grid.profile(members));
    }

    private int index(int player, int profile) {
        return grid.others(profile, player) * grid.size(player) + grid.strategy(profile, player);
    }

    public ProfileIndex grid() {
        return grid;
    }

    public double payoff(int player, int profile) {
        return payoffs[player][index(player, profile)];
    }

    /** The player's payoffs, with a row for each of their strategies and a column for each profile of the others. */
    public Matrix matrix(int player) {
        int size = grid.size(player);
        return new Matrix(size, grid.profiles() / size, (own, others) -> payoffs[player][others * size + own]);
    }

    /** What each of the player's strategies earns against the others' strategies in the profile. */
    public double[] against(int player, Profile profile) {
        double[] chances = {1};
        for (int other = 0; other < grid.players(); other++) {
            double[] before = chances;
            double[] strategy = other == player ? new double[] {1} : profile.strategy(other);
            chances = Vectors.of(
                    before.length * strategy.length, i -> before[i / strategy.length] * strategy[i % strategy.length]);
        }
        double[] earnings = new double[grid.size(player)];
        for (int others = 0; others < chances.length; others++) {
            for (int own = 0; own < earnings.length && chances[others] != 0; own++) {
                earnings[own] += chances[others] * payoffs[player][others * earnings.length + own];
            }
        }
        return earnings;
    }

    public double value(int player, Profile profile) {
        return Vectors.dot(profile.strategy(player), against(player, profile));
    }

    /** NashConv: the sum of what the players gain by their best responses. */
    public double nashConv(Profile profile) {
        return Vectors.sum(Vectors.of(
                grid.players(), player -> Math.max(0, Vectors.max(against(player, profile)) - value(player, profile))));
    }

    /** The widest gap between two payoffs of one player. */
    public double range() {
        return Stream.of(payoffs)
                .map(own -> Arrays.stream(own).summaryStatistics())
                .mapToDouble(own -> own.getMax() - own.getMin())
                .max()
                .orElseThrow();
    }

    /** Whether the payoffs add up to the same total at every profile. */
    public boolean isConstantSum() {
        double tolerance = tolerance();
        double first = total(0);
        return IntStream.range(0, grid.profiles()).allMatch(profile -> Math.abs(total(profile) - first) <= tolerance);
    }

    /** Whether there are two players, and exchanging their strategies exchanges their payoffs. */
    public boolean isSymmetric() {
        double tolerance = tolerance();
        return grid.players() == 2
                && grid.size(0) == grid.size(1)
                && IntStream.range(0, grid.profiles())
                        .allMatch(index -> Math.abs(payoffs[0][index] - payoffs[1][index]) <= tolerance);
    }

    private double total(int profile) {
        double total = 0;
        for (int player = 0; player < grid.players(); player++) {
            total += payoff(player, profile);
        }
        return total;
    }

    private double tolerance() {
        return ROUNDING * range() + 4 * Math.ulp(payoffs[0][0]);
    }
}
