package dev.gamescape.tools.balance;

import dev.gamescape.behaviour.GameWords;
import dev.gamescape.solver.Matrix;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The measured matchups.
 *
 * @param bothSeats whether the tallies are over both seats of a symmetric game, where a mirror match is even
 * @param tallies by cell
 */
record MatchupTable(SeatOptions seats, boolean bothSeats, List<Tally> tallies) {
    BalanceResult result(int iteration, long steps, Trends trends, GameWords words) {
        Verdicts verdicts = verdicts();
        double stake = Tally.stake(tallies);
        int[][] episodes = new int[seats.count(0)][seats.count(1)];
        boolean[][] settled = new boolean[seats.count(0)][seats.count(1)];
        for (int cell = 0; cell < seats.cells(); cell++) {
            int count = tallies.get(cell).count();
            episodes[cell / seats.count(1)][cell % seats.count(1)] = count;
            settled[cell / seats.count(1)][cell % seats.count(1)] =
                    count == 0 || isMirror(cell) || trends.isSettled(cell);
        }
        BalanceResult.Table table = new BalanceResult.Table(
                bothSeats,
                bothSeats ? 0 : verdicts.value(),
                verdicts.margin(),
                wherePlayed(this::payoff),
                wherePlayed(cell -> ci95(cell, stake)),
                wherePlayed(cell ->
                        (double) tallies.get(cell).draws() / tallies.get(cell).count()),
                episodes,
                settled);
        BalanceResult.Side rows = verdicts.side(words.seat(0), seats.names(0));
        BalanceResult.Side columns = bothSeats ? rows : verdicts.forColumns().side(words.seat(1), seats.names(1));
        List<String> cycle = seats.areAlike() ? verdicts.cycle(seats.names(0)) : List.of();
        return new BalanceResult(iteration, steps, table, rows, columns, cycle, List.of(), null);
    }

    /** A matchup that cannot be played counts as even, with an interval that lets no verdict rest on it. */
    Verdicts verdicts() {
        double stake = Tally.stake(tallies);
        return new Verdicts(
                matrix(this::payoff),
                matrix(cell -> tallies.get(cell).count() > 0 ? ci95(cell, stake) : isSameOption(cell) ? 0 : stake),
                Verdicts.MARGIN * stake);
    }

    /** The verdicts of a stored table. */
    static Verdicts verdicts(BalanceResult.Table table) {
        return new Verdicts(orZero(table.payoffs()), orZero(table.ci95()), table.margin());
    }

    private static Matrix orZero(@Nullable Double[][] cells) {
        return new Matrix(cells.length, cells[0].length, (row, column) -> {
            Double cell = cells[row][column];
            return cell == null ? 0 : cell;
        });
    }

    private boolean isSameOption(int cell) {
        return seats.picks(cell)[0] == seats.picks(cell)[1];
    }

    private boolean isMirror(int cell) {
        return bothSeats && isSameOption(cell);
    }

    private double payoff(int cell) {
        return isMirror(cell) ? 0 : tallies.get(cell).mean() + 0.0;
    }

    private double ci95(int cell, double stake) {
        return isMirror(cell) ? 0 : tallies.get(cell).ci95(stake);
    }

    private Matrix matrix(IntToDoubleFunction ofCell) {
        return new Matrix(
                seats.count(0), seats.count(1), (row, column) -> ofCell.applyAsDouble(row * seats.count(1) + column));
    }

    private @Nullable Double[][] wherePlayed(IntToDoubleFunction ofCell) {
        @Nullable Double[][] cells = new Double[seats.count(0)][seats.count(1)];
        for (int cell = 0; cell < seats.cells(); cell++) {
            if (tallies.get(cell).count() > 0) {
                cells[cell / seats.count(1)][cell % seats.count(1)] = ofCell.applyAsDouble(cell);
            }
        }
        return cells;
    }
}
