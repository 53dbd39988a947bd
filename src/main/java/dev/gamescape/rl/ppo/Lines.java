package dev.gamescape.rl.ppo;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import dev.gamescape.nn.device.Tensors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Tensors of shape [lines, rows] for the same rows of a batch, which go to the device in one upload. */
final class Lines {
    private final int[] rows;
    private final List<Entry> entries = new ArrayList<>();
    private final List<Integer> heights = new ArrayList<>();
    private final NDList uploaded = new NDList();

    /** The number in a line, for a row of the rollout. */
    @FunctionalInterface
    interface Entry {
        float at(int line, int row);
    }

    Lines(int[] rows) {
        this.rows = rows;
    }

    /** Adds a tensor and returns its number. */
    int add(int height, Entry entry) {
        heights.add(height);
        entries.add(entry);
        return entries.size() - 1;
    }

    void upload(Tensors tensors) {
        int total = heights.stream().mapToInt(height -> height).sum();
        float[] all = new float[total * rows.length];
        long[] cuts = new long[entries.size()];
        int at = 0;
        for (int tensor = 0; tensor < entries.size(); tensor++) {
            cuts[tensor] = at / rows.length;
            Entry entry = entries.get(tensor);
            for (int line = 0; line < heights.get(tensor); line++) {
                for (int row : rows) {
                    all[at++] = entry.at(line, row);
                }
            }
        }
        uploaded.addAll(tensors.upload(all, total, rows.length).split(Arrays.copyOfRange(cuts, 1, cuts.length)));
        uploaded.forEach(tensors::keep);
    }

    NDArray get(int tensor) {
        return uploaded.get(tensor);
    }
}
