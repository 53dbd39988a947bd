package dev.gamescape.psro;

import dev.gamescape.base.Seeds;
import dev.gamescape.base.Workers;
import dev.gamescape.oracle.Mixture;
import dev.gamescape.simulation.PayoffEstimate;
import dev.gamescape.solver.Matrix;
import dev.gamescape.solver.Profile;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The populations, and the payoff table between them. It is immutable.
 *
 * <p>Where the players share a population, it is player 0's, and only the entries on and below the diagonal are played.
 */
public final class MetaGame<P> {
    private final boolean shared;
    private final List<List<P>> populations;
    private final PayoffEstimate[][] table;

    /** A policy in a player's population. */
    public record Member<P>(int player, P policy) {}

    /** The match of player 0's policy {@code row} against player 1's policy {@code column}. */
    public record Entry(int row, int column, PayoffEstimate estimate) {}

    /** New policies, and all the entries that they add to the table. */
    public record Growth<P>(List<Member<P>> members, List<Entry> entries) {
        public long episodes() {
            return entries.stream().mapToLong(entry -> entry.estimate().count()).sum();
        }
    }

    private MetaGame(boolean shared, List<List<P>> populations, PayoffEstimate[][] table) {
        this.shared = shared;
        this.populations = populations;
        this.table = table;
    }

    public static <P> MetaGame<P> empty(boolean shared) {
        return new MetaGame<>(shared, List.of(List.of(), List.of()), new PayoffEstimate[0][]);
    }

    /** The number of populations: 1 or 2. */
    public int learners() {
        return shared ? 1 : 2;
    }

    public List<P> population(int player) {
        return populations.get(player);
    }

    public Mixture<P> mixture(int player, Profile profile) {
        return new Mixture<>(population(player), profile.of(player));
    }

    public PayoffEstimate entry(int row, int column) {
        return table[row][column];
    }

    /** The player's mean payoffs, with a row for each of the player's own policies. */
    public Matrix payoffs(int player) {
        return new Matrix(
                population(player).size(),
                population(1 - player).size(),
                (own, other) -> (player == 0 ? table[own][other] : table[other][own]).mean()[player]);
    }

    /** Plays the new rows and columns, and nothing else. */
    public Growth<P> play(List<Member<P>> members, Referee<P> referee, long seed, Workers workers) {
        List<List<P>> grown = with(members);
        List<int[]> places = new ArrayList<>();
        for (int row = 0; row < grown.get(0).size(); row++) {
            int from = row < population(0).size() ? population(1).size() : 0;
            for (int column = from; column < (shared ? row + 1 : grown.get(1).size()); column++) {
                places.add(new int[] {row, column});
            }
        }
        return new Growth<>(members, workers.map(places.size(), index -> {
            int row = places.get(index)[0];
            int column = places.get(index)[1];
            PayoffEstimate estimate = referee.match(
                    grown.get(0).get(row), grown.get(1).get(column), Seeds.derive(Seeds.derive(seed, row), column));
            return new Entry(row, column, shared && row == column ? estimate.evened() : estimate);
        }));
    }

    public MetaGame<P> grownBy(Growth<P> growth) {
        List<List<P>> grown = with(growth.members());
        PayoffEstimate[][] larger =
                new PayoffEstimate[grown.get(0).size()][grown.get(1).size()];
        for (int row = 0; row < table.length; row++) {
            System.arraycopy(table[row], 0, larger[row], 0, table[row].length);
        }
        for (Entry entry : growth.entries()) {
            if (shared) {
                larger[entry.column()][entry.row()] = entry.estimate().mirrored();
            }
            larger[entry.row()][entry.column()] = entry.estimate();
        }
        return new MetaGame<>(shared, grown, larger);
    }

    private List<List<P>> with(List<Member<P>> members) {
        List<P> first = with(members, 0);
        return List.of(first, shared ? first : with(members, 1));
    }

    private List<P> with(List<Member<P>> members, int player) {
        Stream<P> added =
                members.stream().filter(member -> member.player() == player).map(Member::policy);
        return Stream.concat(population(player).stream(), added).toList();
    }
}
