package dev.gamescape.base;

/**
 * Derives each task's seed from the run's seed and the task's position in the run. No generator outlives its task, so
 * results depend neither on the order of work nor on where a run was resumed.
 */
public final class Seeds {
    private static final long GOLDEN_GAMMA = 0x9E3779B97F4A7C15L;

    private Seeds() {}

    /** The seed of the part called {@code name}. */
    public static long derive(long seed, String name) {
        return derive(seed, name.hashCode());
    }

    /** The seed of part number {@code index}. */
    public static long derive(long seed, long index) {
        return scramble(scramble(seed + GOLDEN_GAMMA) + index * GOLDEN_GAMMA);
    }

    /** A number in [0, 1) from the high bits. */
    public static double uniform(long bits) {
        return (bits >>> 11) * 0x1.0p-53;
    }

    /** The SplitMix64 finaliser. */
    private static long scramble(long value) {
        long bits = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
        bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
        return bits ^ (bits >>> 31);
    }
}
