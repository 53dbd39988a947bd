package dev.gamescape.rl.ppo;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import dev.gamescape.nn.device.Tensors;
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

    private record Block(int height, Entry entry) {}

    Lines(int[] rows) {
        this.rows = rows;
    }

    /** Adds a tensor and returns its number. */
    int add(int height, Entry entry) {
        blocks.add(new Block(height, entry));
        total += height;
        ends.add((long) total);
        return ends.size() - 1;
    }

    void upload(Tensors tensors) {
        NDArray all = tensors.uploadMatrix(total, rows.length, into -> {
            float[] numbers = new float[rows.length];
            for (Block block : blocks) {
                for (int line = 0; line < block.height; line++) {
                    for (int at = 0; at < rows.length; at++) {
                        numbers[at] = block.entry.at(line, rows[at]);
                    }
                    into.put(numbers);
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
