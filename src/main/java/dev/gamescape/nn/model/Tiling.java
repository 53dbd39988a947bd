package dev.gamescape.nn.model;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The rows of one call into the engine, in tiles of equal height. Each tile has the rows of one policy.
 *
 * @param rowInSlot tile after tile; {@link #PADDING} where a slot only fills its tile
 */
record Tiling(int[] policyOfTile, int[] rowInSlot) {
    static final int PADDING = -1;

    /** Copying one policy's weights costs about as much as running this many rows through them. */
    private static final int ROWS_PER_COPY = 30;

    /** One tile, with the rows in their own order. */
    static Tiling single(int policy, int rows) {
        int[] inOrder = new int[rows];
        Arrays.setAll(inOrder, row -> row);
        return new Tiling(new int[] {policy}, inOrder);
    }

    /** Low tiles waste less on padding, and high ones need fewer copies of the weights. */
    static List<Tiling> of(int[] policyOfRow, int policies, int maxTiles, IntUnaryOperator padded) {
        int[] counts = new int[policies];
        for (int policy : policyOfRow) {
            counts[policy]++;
        }
        int active = (int) Arrays.stream(counts).filter(count -> count > 0).count();
        int mean = (policyOfRow.length + active - 1) / active;
        int tilesEach = (int) Math.max(1, Math.round(Math.sqrt(mean / (2.0 * ROWS_PER_COPY))));
        int cheapest = (mean - 1) / tilesEach + 1;
        int forOneCall = (policyOfRow.length - 1) / Math.max(1, maxTiles - active) + 1;
        int height = padded.applyAsInt(active == 1 || maxTiles < 2 * active ? mean : Math.max(cheapest, forOneCall));

        int[] nextSlot = new int[policies];
        int[] policyOfTile = new int[policyOfRow.length / height + active];
        int tiles = 0;
        for (int policy = 0; policy < policies; policy++) {
            nextSlot[policy] = tiles * height;
            for (int placed = 0; placed < counts[policy]; placed += height) {
                policyOfTile[tiles++] = policy;
            }
        }
        int[] rowInSlot = new int[tiles * height];
        Arrays.fill(rowInSlot, PADDING);
        for (int row = 0; row < policyOfRow.length; row++) {
            rowInSlot[nextSlot[policyOfRow[row]]++] = row;
        }
        return new Tiling(Arrays.copyOf(policyOfTile, tiles), rowInSlot).inCallsOf(maxTiles);
    }

    private List<Tiling> inCallsOf(int maxTiles) {
        int tiles = policyOfTile.length;
        int height = rowInSlot.length / tiles;
        return IntStream.range(0, (tiles - 1) / maxTiles + 1)
                .mapToObj(call -> {
                    int from = call * maxTiles;
                    int to = Math.min(tiles, from + maxTiles);
                    return new Tiling(
                            Arrays.copyOfRange(policyOfTile, from, to),
                            Arrays.copyOfRange(rowInSlot, from * height, to * height));
                })
                .toList();
    }

    /** Whether the slots are simply all of so many rows. */
    boolean keepsOrder(int rows) {
        return policyOfTile.length == 1 && rowInSlot.length == rows && rowInSlot[rows - 1] == rows - 1;
    }

    /** Per slot, its row's entry, or {@code padding}. */
    int[] arrange(IntUnaryOperator ofRow, int padding) {
        int[] bySlot = new int[rowInSlot.length];
        Arrays.setAll(bySlot, slot -> rowInSlot[slot] == PADDING ? padding : ofRow.applyAsInt(rowInSlot[slot]));
        return bySlot;
    }

    /** Writes {@code width} numbers of each row as lines, with an entry for each slot. */
    void writeLines(float[] byRow, int width, FloatBuffer lines) {
        for (int index = 0; index < width; index++) {
            for (int row : rowInSlot) {
                lines.put(byRow[Math.max(0, row) * width + index]);
            }
        }
    }

    /** Reads the next {@code width} lines, and gives each row its numbers. */
    void readLines(FloatBuffer lines, int width, float[] byRow) {
        float[] line = new float[rowInSlot.length];
        for (int index = 0; index < width; index++) {
            lines.get(line);
            for (int slot = 0; slot < line.length; slot++) {
                if (rowInSlot[slot] != PADDING) {
                    byRow[rowInSlot[slot] * width + index] = line[slot];
                }
            }
        }
    }
}
