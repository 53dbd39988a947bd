package dev.gamescape.tables.payoffs;

import dev.gamescape.solver.Matrix;
import dev.gamescape.solver.PayoffTable;
import dev.gamescape.tables.NamedTable;
import dev.gamescape.tables.NumberParser;
import dev.gamescape.tables.Reading;
import dev.gamescape.tables.ReadingLog;
import org.jspecify.annotations.Nullable;

/**
 * The game in a file, and how it was read.
 *
 * @param oneMatrix whether the file gave the first player's payoffs only
 * @param counts the games behind each payoff, if the file counts them
 */
public record ParsedTable(
        NamedTable table,
        Reading reading,
        boolean oneMatrix,
        @Nullable GameCounts counts) {
    /** The game in which the column player gets the rest of a constant. */
    public static ParsedTable constantSum(PayoffGrid grid, @Nullable GameCounts counts, ReadingLog log) {
        PayoffTable payoffs = NamedTable.constantSum(Matrix.of(grid.cells()));
        double total = payoffs.payoff(0, 0) + payoffs.payoff(1, 0);
        String game = total == 0
                ? "constant-sum: the column player loses what the row player wins"
                : "constant-sum: the column player gets " + NumberParser.shown(total)
                        + " minus the row player's payoff";
        return new ParsedTable(new NamedTable(payoffs, grid.labels()), log.finish(game, true), true, counts);
    }

    /** The game in which each player has a matrix. Both have the first player's strategies as their rows. */
    public static ParsedTable bimatrix(PayoffGrid first, PayoffGrid second, ReadingLog log) {
        return stated(
                new NamedTable(PayoffTable.of(Matrix.of(first.cells()), Matrix.of(second.cells())), first.labels()),
                log);
    }

    public static ParsedTable stated(NamedTable table, ReadingLog log) {
        boolean constantSum = table.payoffs().isConstantSum();
        return new ParsedTable(table, log.finish(Reading.statedGame(constantSum), constantSum), false, null);
    }
}
