package dev.gamescape.nn.model;

/**
 * How a batch's rows form sequences for a recurrent network, packed as PyTorch packs them: the first step of every
 * sequence, then the second of those that have one, and so on. The longest sequence comes first.
 *
 * @param counts per step, the sequences that are still running
 * @param memory per sequence, the recurrent state before its first step
 */
public record Sequences(int[] counts, float[] memory) {
    /** For a network without memory. */
    public static final Sequences NONE = new Sequences(new int[0], new float[0]);
}
