package dev.gamescape.rl.ppo;

/**
 * Per move, the sum of the positive advantages and that of the negative ones. In a large game most rows are met once,
 * so a row has a linked list of entries, one for each action that was taken there.
 */
public final class AdvantageSums {
    /** Ends a list. Entry 0 is never used, and so holds the zeros of a move that nobody made. */
    static final int NONE = 0;

    private final int[] first;
    private final int[] next;
    private final int[] actions;
    private final double[] positive;
    private final double[] negative;
    private int entries;
    private double factor = 1;

    /** With room for so many different moves. */
    AdvantageSums(int rows, int maxMoves) {
        first = new int[rows];
        next = new int[maxMoves + 1];
        actions = new int[next.length];
        positive = new double[next.length];
        negative = new double[next.length];
    }

    void add(int row, int action, double advantage) {
        int entry = entry(row, action);
        if (entry == NONE) {
            entry = ++entries;
            actions[entry] = action;
            next[entry] = first[row];
            first[row] = entry;
        }
        double size = Math.abs(advantage);
        positive[entry] += (advantage + size) / 2;
        negative[entry] += (advantage - size) / 2;
    }

    /** Sets the factor by which every sum is read. */
    void scale(double by) {
        factor = by;
    }

    int entry(int row, int action) {
        int entry = first[row];
        while (entry != NONE && actions[entry] != action) {
            entry = next[entry];
        }
        return entry;
    }

    /** The number of different moves that were made in these rows. */
    int entriesOf(int[] rows) {
        int count = 0;
        for (int row : rows) {
            for (int entry = first[row]; entry != NONE; entry = next[entry]) {
                count++;
            }
        }
        return count;
    }

    int first(int row) {
        return first[row];
    }

    int next(int entry) {
        return next[entry];
    }

    int action(int entry) {
        return actions[entry];
    }

    float positive(int entry) {
        return (float) (positive[entry] * factor);
    }

    float negative(int entry) {
        return (float) (negative[entry] * factor);
    }
}
