package dev.gamescape.tables.reading;

import dev.gamescape.base.Text;
import dev.gamescape.tables.Limits;
import dev.gamescape.tables.Names;
import dev.gamescape.tables.ReadingLog;
import dev.gamescape.tables.Row;
import dev.gamescape.tables.TableHints;
import dev.gamescape.tables.payoffs.Imputation;
import dev.gamescape.tables.payoffs.Outcome;
import dev.gamescape.tables.payoffs.PairwiseOutcomes;
import dev.gamescape.tables.payoffs.ParsedTable;
import dev.gamescape.tables.payoffs.PayoffGrid;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;

/** Matrices that count games: each cell has a record, or the row's wins over the column. */
final class CountMatrix {
    private CountMatrix() {}

    /** The game of a matrix whose mirror cell holds each pair's losses. */
    static ParsedTable ofMatrix(PayoffGrid wins, Row location, TableHints hints, ReadingLog log) {
        if (!wins.hasSharedStrategies()
                || wins.offDiagonal().anyMatch(count -> count < 0 || count > Limits.MAX_GAMES)) {
            throw location.problem("table.form=wins needs the same strategies on both sides, and counts from 0 up");
        }
        log.form("matrix of wins");
        return of(wins, (row, column) -> Outcome.counts(wins.cells()[row][column], 0, 0), true, location, hints, log);
    }

    /** The game of a matrix of records, where a cell without one has NaN games. */
    static ParsedTable of(
            PayoffGrid names,
            BiFunction<Integer, Integer, Outcome> outcomes,
            boolean pool,
            Row location,
            TableHints hints,
            ReadingLog log) {
        PairwiseOutcomes tally = new PairwiseOutcomes();
        boolean whole = true;
        for (List<String> side : names.labels()) {
            if (Set.copyOf(side).size() < side.size()) {
                throw location.problem(Text.quoted(Names.firstRepeated(side).orElse(""))
                        + " is listed twice, and a table of counts needs a different name for each strategy");
            }
        }
        for (int row = 0; row < names.rows().size(); row++) {
            for (int column = 0; column < names.columns().size(); column++) {
                Outcome outcome = outcomes.apply(row, column);
                whole &= !(outcome.games() % 1 > 0);
                tally.add(location, names.rows().get(row), names.columns().get(column), outcome);
            }
        }
        tally.finish(false, location);
        boolean pooled = pool && tally.rows().equals(tally.columns());
        if (pooled) {
            tally.pool(1, true, log);
        }
        PayoffGrid means = tally.means();
        Imputation.firstUnplayed(means, hints).ifPresent(gap -> {
            throw location.problem("the table lacks " + Imputation.describe(means, gap));
        });
        return tally.winRates(1, pooled, whole, hints, log);
    }
}
