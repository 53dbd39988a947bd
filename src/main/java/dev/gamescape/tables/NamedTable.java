package dev.gamescape.tables;

import dev.gamescape.solver.Matrix;
import dev.gamescape.solver.PayoffTable;
import dev.gamescape.solver.ProfileIndex;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/** A payoff table with a name for each strategy of each player. */
public record NamedTable(PayoffTable payoffs, List<List<String>> labels) implements Serializable {
    public NamedTable {
        labels = labels.stream().map(List::copyOf).toList();
    }

    /** Names the strategies by their numbers, from 0. */
    public static NamedTable numbered(PayoffTable payoffs) {
        ProfileIndex grid = payoffs.grid();
        return new NamedTable(
                payoffs,
                IntStream.range(0, grid.players())
                        .mapToObj(player -> numbers(grid.size(player)))
                        .toList());
    }

    /** Whether the two have the same names and the same payoffs. */
    public boolean isSameAs(NamedTable other) {
        return labels.equals(other.labels)
                && IntStream.range(0, labels.size())
                        .allMatch(player -> IntStream.range(0, payoffs.grid().profiles())
                                .allMatch(at -> payoffs.payoff(player, at) == other.payoffs.payoff(player, at)));
    }

    public static List<String> numbers(int count) {
        return IntStream.range(0, count).mapToObj(Integer::toString).toList();
    }

    /**
     * The game in which the row player gets these payoffs and the column player the rest of a constant. For win rates
     * and the like, the constant is the one that makes the game symmetric; otherwise it is zero.
     */
    public static PayoffTable constantSum(Matrix rows) {
        double total = 2 * rows.get(0, 0);
        PayoffTable even = PayoffTable.of(rows, rows.map(payoff -> total - payoff));
        return even.isSymmetric() ? even : PayoffTable.zeroSum(rows);
    }
}
