package dev.gamescape.env.batch;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** Episodes that answer from what their last step left. A seat is {@code players * episode + player}. */
public abstract class BufferedEpisodes implements Episodes {
    protected final int players;

    /** These five have an entry per seat. Only those who act have a mask. */
    protected final float[] @Nullable [] floats;

    protected final byte[] @Nullable [] bytes;
    protected final boolean[] @Nullable [] legal;
    protected final boolean[] truncated;
    protected final double[] payoffs;

    protected BufferedEpisodes(int players, int count) {
        this.players = players;
        floats = new float[players * count][];
        bytes = new byte[players * count][];
        legal = new boolean[players * count][];
        truncated = new boolean[players * count];
        payoffs = new double[players * count];
    }

    @Override
    public final boolean isActing(int episode, int player) {
        return legal[players * episode + player] != null;
    }

    @Override
    public final float[] observation(int episode, int player) {
        return requireNonNull(floats[players * episode + player]);
    }

    @Override
    public final byte[] byteObservation(int episode, int player) {
        return requireNonNull(bytes[players * episode + player]);
    }

    @Override
    public final boolean[] legalActions(int episode, int player) {
        return requireNonNull(legal[players * episode + player]);
    }

    @Override
    public final double payoff(int episode, int player) {
        return payoffs[players * episode + player];
    }

    @Override
    public final boolean isTruncated(int episode, int player) {
        return truncated[players * episode + player];
    }
}
