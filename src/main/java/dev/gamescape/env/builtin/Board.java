package dev.gamescape.env.builtin;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A board of at most nine cells, on which two players place stones until one has a winning set. Cells are numbered by
 * rows, and a set of cells is a bit mask.
 */
public final class Board {
    private static final int LINE = 3;
    private static final int[][] LINE_DIRECTIONS = {{0, 1}, {1, 0}, {1, 1}, {1, -1}};
    private static final int[][] HEX_NEIGHBOURS = {{-1, 0}, {-1, 1}, {0, -1}, {0, 1}, {1, -1}, {1, 0}};

    private final int rows;
    private final int columns;
    private final boolean hex;
    /** Per set of stones, a bit for each player whom it makes the winner. */
    private final byte[] winners;

    private Board(int rows, int columns, boolean hex) {
        if (rows < 2 || columns < 2 || rows * columns > 9) {
            throw new IllegalArgumentException("no board of " + rows + " by " + columns + " cells");
        }
        this.rows = rows;
        this.columns = columns;
        this.hex = hex;
        winners = new byte[1 << cells()];
        int top = cellsWhere(cell -> cell < columns);
        int left = cellsWhere(cell -> cell % columns == 0);
        for (int stones = 0; stones < winners.length; stones++) {
            boolean first = hex ? connects(stones, top, top << (cells() - columns)) : hasLine(stones);
            boolean second = hex ? connects(stones, left, left << (columns - 1)) : first;
            winners[stones] = (byte) ((first ? 1 : 0) + (second ? 2 : 0));
        }
    }

    /** Three stones in a line win. */
    public static Board ticTacToe(int rows, int columns) {
        return new Board(rows, columns, false);
    }

    /** The first player wins by joining the top row to the bottom, and the second the left column to the right. */
    public static Board hex(int rows, int columns) {
        return new Board(rows, columns, true);
    }

    public int cells() {
        return rows * columns;
    }

    public int allCells() {
        return winners.length - 1;
    }

    public boolean wins(int player, int stones) {
        return (winners[stones] >> player & 1) != 0;
    }

    /** The length of the part of an observation that shows the board. */
    int features() {
        return cells() * (hex ? 9 : 3);
    }

    /** OpenSpiel's index of the feature "this cell is not yet tried". */
    int untriedFeature(int cell) {
        return hex ? 9 * cell + 4 : cell;
    }

    /** OpenSpiel's index of the feature "this cell is known to be this player's". */
    int stoneFeature(int cell, int owner) {
        return hex ? 9 * cell + 5 - 2 * owner : (2 - owner) * cells() + cell;
    }

    String goal(int player) {
        if (!hex) {
            return "Get three in a line.";
        }
        return player == 0 ? "Join the top row to the bottom row." : "Join the left column to the right column.";
    }

    /** A line per row, with the number of each cell that shows no stone. Hex's rows are shifted to touch as they do. */
    String draw(int firstStones, int secondStones) {
        StringBuilder text = new StringBuilder();
        for (int cell = 0; cell < cells(); cell++) {
            if (cell % columns == 0) {
                text.append(cell == 0 ? "" : "\n").append(" ".repeat(hex ? 2 * (cell / columns) : 0));
            }
            String empty = Integer.toString(cell + 1);
            text.append(cell % columns == 0 ? "  " : "   ")
                    .append((firstStones >> cell & 1) != 0 ? "X" : (secondStones >> cell & 1) != 0 ? "O" : empty);
        }
        return text.toString();
    }

    private boolean hasLine(int stones) {
        for (int[] direction : LINE_DIRECTIONS) {
            int ends = stones;
            for (int length = 1; length < LINE; length++) {
                ends = stones & shifted(ends, direction);
            }
            if (ends != 0) {
                return true;
            }
        }
        return false;
    }

    private boolean connects(int stones, int from, int to) {
        int reached = stones & from;
        for (int before = 0; reached != before; ) {
            before = reached;
            for (int[] direction : HEX_NEIGHBOURS) {
                reached |= stones & shifted(reached, direction);
            }
        }
        return (reached & to) != 0;
    }

    /** The cells that are one step of {rows, columns} away from these. */
    private int shifted(int from, int[] step) {
        int shifted = 0;
        for (int rest = from; rest != 0; rest &= rest - 1) {
            int row = Integer.numberOfTrailingZeros(rest) / columns + step[0];
            int column = Integer.numberOfTrailingZeros(rest) % columns + step[1];
            if (row >= 0 && row < rows && column >= 0 && column < columns) {
                shifted |= 1 << (row * columns + column);
            }
        }
        return shifted;
    }

    private int cellsWhere(IntPredicate condition) {
        return IntStream.range(0, cells())
                .filter(condition)
                .map(cell -> 1 << cell)
                .sum();
    }
}
