package dev.gamescape.tables.payoffs;

import dev.gamescape.tables.ReadingLog;
import dev.gamescape.tables.Row;
import dev.gamescape.tables.TableHints;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The outcomes of each ordered pair of strategies, added up as they come. */
public final class PairwiseOutcomes {
    /** Two rates are the same but for rounding within this share of a win. */
    private static final double ROUNDING = 0.006;

    private final Map<String, Integer> rows = new LinkedHashMap<>();
    private final Map<String, Integer> columns = new LinkedHashMap<>();
    private final Map<List<String>, Outcome> outcomes = new HashMap<>();
    private List<String> rowNames = List.of();
    private List<String> columnNames = List.of();
    private long repeats;

    /** Adds a result, or with {@link Outcome#NONE} only the names. */
    public void add(Row location, String row, String column, Outcome outcome) {
        rows.putIfAbsent(row, rows.size());
        columns.putIfAbsent(column, columns.size());
        location.requireTable(rows.size(), columns.size());
        if (outcome.games() > 0) {
            repeats += outcomes.containsKey(List.of(row, column)) ? 1 : 0;
            outcomes.merge(List.of(row, column), outcome, Outcome::plus);
        }
    }

    /** Ends the adding, and gives both players one list of strategies if they draw on the same. */
    public void finish(boolean alwaysShared, Row location) {
        rowNames = List.copyOf(rows.keySet());
        columnNames = List.copyOf(columns.keySet());
        boolean hasGaps = outcomes.size() < (long) rows.size() * columns.size();
        // A tournament lists each pair once, so its first entrant may be no column and its last no row.
        if (alwaysShared
                || PayoffGrid.areSameNames(rowNames, columnNames)
                || (hasGaps && !Collections.disjoint(rows.keySet(), columns.keySet()))) {
            rowNames = Stream.concat(rowNames.stream(), columnNames.stream())
                    .distinct()
                    .toList();
            columnNames = rowNames;
        }
        location.requireTable(rowNames.size(), columnNames.size());
        if ((long) rowNames.size() * columnNames.size() > 4L * (outcomes.size() + repeats) + 1_000_000) {
            throw location.problem("most pairs of the " + rowNames.size() + " rows and " + columnNames.size()
                    + " columns have no result");
        }
    }

    public List<String> rows() {
        return rowNames;
    }

    public List<String> columns() {
        return columnNames;
    }

    /** How many results were added to a pair that had one. */
    public long repeats() {
        return repeats;
    }

    Outcome get(int row, int column) {
        return outcomes.getOrDefault(List.of(rowNames.get(row), columnNames.get(column)), Outcome.NONE);
    }

    public PayoffGrid means() {
        return new PayoffGrid(new double[0][], rowNames, columnNames)
                .map((row, column) -> get(row, column).mean());
    }

    public PayoffGrid opponentMeans() {
        return means().map((row, column) ->
                get(row, column).opponentTotal() / get(row, column).games());
    }

    /**
     * Adds to each pair the games of the reverse pair. A strategy is then even with itself, so its own games go.
     *
     * @param constant what the two players' payoffs add up to
     * @param mayRepeat whether the two orders of a pair may list the same games, which are then counted once
     */
    public void pool(double constant, boolean mayRepeat, ReadingLog log) {
        List<List<String>> twice = outcomes.keySet().stream()
                .filter(pair -> pair.get(0).compareTo(pair.get(1)) < 0 && outcomes.containsKey(reverse(pair)))
                .toList();
        Set<List<String>> same = twice.stream()
                .filter(pair -> mayRepeat && isRepeated(pair, constant))
                .collect(Collectors.toSet());
        boolean repeated = 2 * same.size() > twice.size();
        Map<List<String>, Outcome> pooled = new HashMap<>();
        outcomes.forEach((pair, outcome) -> {
            Outcome share = outcome.times(repeated && (same.contains(pair) || same.contains(reverse(pair))) ? 0.5 : 1);
            if (!pair.get(0).equals(pair.get(1))) {
                pooled.merge(pair, share, Outcome::plus);
                pooled.merge(reverse(pair), share.reversed(constant), Outcome::plus);
            }
        });
        outcomes.clear();
        outcomes.putAll(pooled);
        log.pooled(repeated ? "both seat orders, which list the same games and count once" : "both seat orders");
    }

    private boolean isRepeated(List<String> pair, double constant) {
        Outcome one = outcomes.getOrDefault(pair, Outcome.NONE);
        Outcome other = outcomes.getOrDefault(reverse(pair), Outcome.NONE).reversed(constant);
        return one.games() == other.games() && Math.abs(one.mean() - other.mean()) <= ROUNDING * Math.abs(constant);
    }

    private static List<String> reverse(List<String> pair) {
        return List.of(pair.get(1), pair.get(0));
    }

    /**
     * The game of these wins, draws and losses.
     *
     * @param win the payoff of a win, where a loss is 0
     * @param counted whether {@link Outcome#games} are real games, and not only weights
     */
    public ParsedTable winRates(double win, boolean pooled, boolean counted, TableHints hints, ReadingLog log) {
        PayoffGrid means = means();
        double diagonal = hints.diagonal().orElse(win / 2);
        if (means.hasGaps()) {
            Imputation.log(means, win / 2, diagonal, log);
        }
        return ParsedTable.constantSum(
                Imputation.fill(means, win / 2, diagonal),
                counted ? new GameCounts(this, win, diagonal, pooled) : null,
                log);
    }
}
