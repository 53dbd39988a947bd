package dev.gamescape.tables.longform;

import dev.gamescape.base.BadInputException;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Chooses the outcome's columns by their cells, where no heading names one. */
final class UnheadedOutcomes {
    /** Whole numbers up to this are more likely the payoffs of a textbook's game than counts of wins. */
    private static final int MAX_TEXTBOOK_PAYOFF = 12;

    private UnheadedOutcomes() {}

    static void assign(ColumnRoles columns) {
        boolean onlyOne = columns.all().size() == 3;
        List<Column> rest = columns.unused().stream()
                .filter(column -> onlyOne
                        || !(column.heading().isUnrelated()
                                || (column.isIndex()
                                        && column.index()
                                                < columns.names().row().index())))
                .filter(column -> column.heading().role() != ColumnRole.GAMES
                        || column.heading().has("total"))
                .toList();
        List<Column> results = rest.stream()
                .filter(column -> NameColumns.holdsOutcomes(column, columns.names()))
                .toList();
        List<Column> numbers =
                rest.stream().filter(column -> onlyOne || column.isNumeric()).toList();
        if (results.size() == 1 && numbers.stream().allMatch(results::contains)) {
            columns.roles().put(ColumnRole.RESULT, results.get(0));
        } else if (numbers.size() == 1) {
            columns.roles().put(ColumnRole.PAYOFF, numbers.get(0));
        } else if (areTwoPayoffs(columns, numbers)) {
            columns.roles().put(ColumnRole.PAYOFF, numbers.get(0));
            columns.roles().put(ColumnRole.PAYOFF2, numbers.get(1));
        } else {
            throw undecided(columns, numbers);
        }
    }

    /** They are if they add up to a constant, or can be neither a rate and its games nor wins and losses. */
    private static boolean areTwoPayoffs(ColumnRoles columns, List<Column> numbers) {
        if (numbers.size() != 2 || columns.all().size() != 4) {
            return false;
        }
        Column first = numbers.get(0);
        double[] own = first.numbers().toArray();
        double[] other = numbers.get(1).numbers().toArray();
        if (own.length == other.length
                && IntStream.range(0, own.length)
                        .allMatch(row -> Math.abs(own[row] + other[row] - own[0] - other[0]) < 1e-9)) {
            return true;
        }
        if (areCounts(numbers.get(1)) && areRates(first)) {
            return false;
        }
        boolean twoByTwo =
                own.length == 4 && Set.copyOf(columns.names().row().sample()).size() == 2;
        boolean textbook = twoByTwo || DoubleStream.of(other).anyMatch(payoff -> payoff < 0);
        return textbook || (first.heading().text().isEmpty() && !areWinsAndLosses(columns, first, numbers.get(1)));
    }

    private static boolean areWinsAndLosses(ColumnRoles columns, Column first, Column second) {
        return areCounts(first)
                && areCounts(second)
                && columns.names().row().overlaps(columns.names().column())
                && first.numbers().anyMatch(wins -> wins > MAX_TEXTBOOK_PAYOFF);
    }

    private static boolean areRates(Column column) {
        return column.mostly(cell -> cell.endsWith("%"))
                || (column.numbers().allMatch(rate -> rate >= 0 && rate <= 1)
                        && column.numbers().anyMatch(rate -> rate % 1 != 0));
    }

    private static boolean areCounts(Column column) {
        return !column.mostly(cell -> cell.endsWith("%"))
                && column.numbers().allMatch(games -> games >= 0 && games % 1 == 0)
                && column.numbers().anyMatch(games -> games > 1);
    }

    private static BadInputException undecided(ColumnRoles columns, List<Column> numbers) {
        if (numbers.size() < 2) {
            return columns.undecided(
                    "no column clearly holds a payoff, a rate, counts, a winner or a result",
                    "payoff=NAME",
                    "winner=NAME");
        }
        String first = numbers.get(0).name();
        String second = numbers.get(1).name();
        return columns.undecided(
                numbers.get(0).shown() + " and " + numbers.get(1).shown()
                        + " may be two payoffs, counts, or a rate and its games",
                "payoff=" + first + ",payoff2=" + second,
                "wins=" + first + ",losses=" + second,
                "rate=" + first + ",games=" + second);
    }
}
