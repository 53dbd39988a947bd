package dev.gamescape.nn.device;

/**
 * How much work goes into one call on a kind of device.
 *
 * @param rows the rows that a part of an update should have
 * @param parts the most parts of that size; a larger update has larger parts, up to {@link #MAX_NUMBERS}
 * @param episodes the most live episodes in one shard
 */
public record BatchLimits(int rows, int parts, int episodes) {
    /** Parts that stay in a core's cache, and enough of them for the threads to share. */
    public static final BatchLimits CPU = new BatchLimits(1024, 32, 2048);

    /** As few calls as the memory allows. */
    public static final BatchLimits CUDA = new BatchLimits(1, 1, 32_768);

    /** Keeps the widest tensor of a part within 256 MB. */
    private static final long MAX_NUMBERS = 1 << 26;

    /** The number of parts for an update whose widest layer has {@code width} places. */
    public int partsOf(int updateRows, int width) {
        int forMemory = (int) ((long) updateRows * width / MAX_NUMBERS) + 1;
        return Math.max(forMemory, Math.min(parts, updateRows / rows));
    }
}
