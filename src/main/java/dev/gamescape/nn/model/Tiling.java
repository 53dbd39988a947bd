package dev.gamescape.nn.model;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Where each row goes in a {@link PolicyStack}'s tiles. A slot that only pads its tile holds the first row. */
record Tiling(int[] policyOfTile, int[] rowsOfTile, int[] rowInSlot) {
    /** Copying one policy's weights costs about as much as running this many rows through them. */
    private static final int ROWS_PER_COPY = 30;

    /** From row after row to slot after slot. */
    float[] spread(float[] byRow, int width) {
        float[] bySlot = new float[rowInSlot.length * width];
        for (int slot = 0; width > 0 && slot < rowInSlot.length; slot++) {
            System.arraycopy(byRow, rowInSlot[slot] * width, bySlot, slot * width, width);
        }
        return bySlot;
    }

    /** From [tiles, width, height] to row after row. */
    void gather(FloatBuffer tiled, int width, float[] byRow) {
        int height = rowInSlot.length / policyOfTile.length;

        float[] line = new float[height];
        for (int tile = 0; tile < policyOfTile.length; tile++) {
            for (int index = 0; index < width; index++) {
                tiled.get(line);
                for (int at = 0; at < rowsOfTile[tile]; at++) {
                    byRow[rowInSlot[tile * height + at] * width + index] = line[at];
                }
            }
        }
    }

    /** The rows, in groups that each have all those of at most so many policies. */
    List<int[]> rowsByPolicies(int policies) {
        int height = rowInSlot.length / policyOfTile.length;
        List<IntStream.Builder> groups = new ArrayList<>();
        for (int tile = 0, seen = 0; tile < policyOfTile.length; tile++) {
            if ((tile == 0 || policyOfTile[tile] != policyOfTile[tile - 1]) && seen++ % policies == 0) {
                groups.add(IntStream.builder());
            }
            Arrays.stream(rowInSlot, tile * height, tile * height + rowsOfTile[tile])
                    .forEach(groups.get(groups.size() - 1));
        }
        return groups.stream().map(group -> group.build().toArray()).toList();
    }

    /** The same tiles, where row {@code i} is {@code rows[i]} of a larger batch. */
    Tiling renumbered(int[] rows) {
        return new Tiling(
                policyOfTile,
                rowsOfTile,
                Arrays.stream(rowInSlot).map(row -> rows[row]).toArray());
    }

    /** Unless one policy has all the rows, {@code maxTiles} has to exceed the number of those that have any. */
    static Tiling of(int[] policyOfRow, int policies, int maxTiles, IntUnaryOperator padded) {
        int[] counts = new int[policies];
        for (int policy : policyOfRow) {
            counts[policy]++;
        }
        int active = (int) Arrays.stream(counts).filter(count -> count > 0).count();
        int mean = (policyOfRow.length + active - 1) / active;
        int height = padded.applyAsInt(
                active == 1
                        ? mean
                        : Math.max(
                                Math.min(mean, (int) Math.sqrt(2.0 * ROWS_PER_COPY * mean)),
                                (policyOfRow.length - 1) / (maxTiles - active) + 1));
        int[] nextSlot = new int[policies];
        int[] policyOfTile = new int[policyOfRow.length / height + active];
        int[] rowsOfTile = new int[policyOfTile.length];
        int tiles = 0;
        for (int policy = 0; policy < policies; policy++) {
            nextSlot[policy] = tiles * height;
            for (int placed = 0; placed < counts[policy]; placed += height) {
                rowsOfTile[tiles] = Math.min(height, counts[policy] - placed);
                policyOfTile[tiles++] = policy;
            }
        }
        int[] rowInSlot = new int[tiles * height];
        for (int row = 0; row < policyOfRow.length; row++) {
            rowInSlot[nextSlot[policyOfRow[row]]++] = row;
        }
        return new Tiling(Arrays.copyOf(policyOfTile, tiles), rowsOfTile, rowInSlot);
    }
}
