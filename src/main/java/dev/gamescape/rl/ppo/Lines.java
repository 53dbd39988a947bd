package dev.gamescape.rl.ppo;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import dev.gamescape.nn.device.Tensors;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;

/** Tensors of shape [lines, rows] for the same rows of a batch, which go to the device in one upload. */
final class Lines {
    private final int[] rows;
    private final List<Block> blocks = new ArrayList<>();
    private final List<Long> ends = new ArrayList<>();
    private final NDList uploaded = new NDList();
    private int total;

    /** The number in a line, for a row of the rollout. */
    @FunctionalInterface
    interface Entry {
        float at(int line, int row);
    }

    /** Writes a row's numbers, or those that are not zero: that of line n at {@code first + n * stride}. */
    @FunctionalInterface
    interface Column {
        void write(int row, FloatBuffer into, int first, int stride);
    }

    private record Block(int firstLine, Column column) {}

    Lines(int[] rows) {
        this.rows = rows;
    }

    /** Adds a tensor and returns its number. */
    int add(int height, Entry entry) {
        return add(1, height, (row, into, first, stride) -> {
            for (int line = 0; line < height; line++) {
                into.put(first + line * stride, entry.at(line, row));
            }
        });
    }

    /** Adds tensors of equal height, whose lines are numbered through, and returns the number of the first. */
    int add(int tensors, int height, Column column) {
        blocks.add(new Block(total, column));
        for (int tensor = 0; tensor < tensors; tensor++) {
            total += height;
            ends.add((long) total);
        }
        return ends.size() - tensors;
    }

    void upload(Tensors tensors) {
        NDArray all = tensors.uploadMatrix(total, rows.length, into -> {
            float[] zeros = new float[rows.length];
            for (int line = 0; line < total; line++) {
                into.put(zeros);
            }
            for (Block block : blocks) {
                for (int at = 0; at < rows.length; at++) {
                    block.column.write(rows[at], into, block.firstLine * rows.length + at, rows.length);
                }
            }
        });
        uploaded.addAll(all.split(
                ends.stream().limit(ends.size() - 1L).mapToLong(end -> end).toArray()));
        uploaded.forEach(tensors::keep);
    }

    NDArray get(int tensor) {
        return uploaded.get(tensor);
    }
}
