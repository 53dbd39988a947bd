package dev.gamescape.rl.ppo;

import static java.util.Objects.requireNonNull;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import dev.gamescape.nn.device.Tensors;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tensors of shape [height, rows] for the same rows of a batch, which go to the device in one upload. */
final class RowTensors {
    private final int[] rows;
    private final List<Tensor> tensors = new ArrayList<>();

    /** A tensor's number at an index of its first axis, for a row of the rollout. */
    @FunctionalInterface
    interface Entry {
        float at(int index, int row);
    }

    /** A tensor that is on the device once {@link #upload} has run. */
    static final class Tensor {
        private final int height;
        private final Entry entry;
        private @Nullable NDArray uploaded;

        private Tensor(int height, Entry entry) {
            this.height = height;
            this.entry = entry;
        }

        NDArray get() {
            return requireNonNull(uploaded);
        }
    }

    RowTensors(int[] rows) {
        this.rows = rows;
    }

    /** A tensor with one number per row. */
    Tensor add(Entry entry) {
        return add(1, entry);
    }

    Tensor add(int height, Entry entry) {
        Tensor tensor = new Tensor(height, entry);
        tensors.add(tensor);
        return tensor;
    }

    void upload(Tensors scope) {
        long[] ends = tensors.stream().mapToLong(tensor -> tensor.height).toArray();
        Arrays.parallelPrefix(ends, Long::sum);
        NDList parts = scope.uploadMatrix((int) ends[ends.length - 1], rows.length, this::write)
                .split(Arrays.copyOf(ends, ends.length - 1));
        for (int index = 0; index < ends.length; index++) {
            tensors.get(index).uploaded = scope.keep(parts.get(index));
        }
    }

    private void write(FloatBuffer into) {
        float[] numbers = new float[rows.length];
        for (Tensor tensor : tensors) {
            for (int index = 0; index < tensor.height; index++) {
                for (int at = 0; at < rows.length; at++) {
                    numbers[at] = tensor.entry.at(index, rows[at]);
                }
                into.put(numbers);
            }
        }
    }
}
