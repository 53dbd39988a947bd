package dev.gamescape.nn.device;

/**
 * How much work goes into one call on a kind of device.
 *
 * @param rows the rows that a part of an update should have
 * @param parts the maximum number of parts of that size; a larger update has larger parts
 * @param maxRows the rows to which those may grow
 * @param episodes the maximum number of live episodes in one shard
 * @param numbers the maximum size of the widest tensor of a part or a shard, which bounds their memory
 * @param javaWork the multiplications up to which a forward pass is faster in plain Java
 * @param minPaddedRows the fewest rows that a convolution is given, or 1 where rows are not padded
 * @param samplesOnDevice whether actions are drawn there, so that no distributions are read back
 */
public record BatchLimits(
        int rows,
        int parts,
        int maxRows,
        int episodes,
        int numbers,
        int javaWork,
        int minPaddedRows,
        boolean samplesOnDevice) {
    /** Parts that stay in a core's cache, and enough of them for the threads to share. */
    public static final BatchLimits CPU = new BatchLimits(1024, 32, 3072, 2048, 1 << 21, 6_000_000, 1, false);

    /** An update in as few calls as tensors of 256 MB allow, and shards that keep the cores beside a GPU busy. */
    public static final BatchLimits CUDA = new BatchLimits(1, 1, Integer.MAX_VALUE, 2048, 1 << 26, 6_000_000, 64, true);

    private static final int MIN_SEQUENCES = 128;

    /** The number of parts for an update whose widest layer has {@code width} features. */
    public int partsOf(int updateRows, int width) {
        int forMemory = partsForMemory(updateRows, width);
        return Math.max(Math.max(forMemory, updateRows / maxRows), Math.min(parts, updateRows / rows));
    }

    /**
     * The same for so many sequences, whose steps are computed one after another. A part of few would spend its time on
     * the calls for each step.
     */
    public int partsOf(int updateRows, int width, int sequences) {
        int forMemory = partsForMemory(updateRows, width);
        return Math.max(forMemory, Math.min(partsOf(updateRows, width), Math.max(2, sequences / MIN_SEQUENCES)));
    }

    private int partsForMemory(int updateRows, int width) {
        return (int) ((long) updateRows * width / numbers) + 1;
    }

    /**
     * The rows that a convolution is given in place of so many. cuDNN plans anew for each shape on each thread, so a
     * GPU gets few different ones: powers of two, and from 1,024 on eight to a doubling.
     */
    public int paddedRows(int actual) {
        int power = Integer.highestOneBit(actual);
        int step = minPaddedRows == 1 ? 1 : Math.max(minPaddedRows, actual < 1024 ? power : power / 8);
        return (actual + step - 1) / step * step;
    }

    /** The maximum number of episodes in a shard, for such a network. */
    public int episodesOf(int width) {
        return Math.max(1, Math.min(episodes, numbers / width));
    }
}
