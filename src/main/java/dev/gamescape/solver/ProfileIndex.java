package dev.gamescape.solver;

import java.io.Serializable;
import java.util.stream.IntStream;

/** Numbers the pure profiles of a table, with the last player's strategy changing fastest. */
public final class ProfileIndex implements Serializable {
    private static final long serialVersionUID = 1;

    private final int[] sizes;
    private final int[] strides;
    private final int profiles;

    /** An index of the profiles with this many strategies for each player. */
    public ProfileIndex(int... sizes) {
        this.sizes = sizes.clone();
        strides = new int[sizes.length];
        int count = 1;
        for (int player = sizes.length - 1; player >= 0; player--) {
            strides[player] = count;
            count = Math.multiplyExact(count, sizes[player]);
        }
        profiles = count;
    }

    public int players() {
        return sizes.length;
    }

    public int size(int player) {
        return sizes[player];
    }

    public int profiles() {
        return profiles;
    }

    public int profile(int... strategies) {
        int profile = 0;
        for (int player = 0; player < sizes.length; player++) {
            profile += strategies[player] * strides[player];
        }
        return profile;
    }

    public int[] strategies(int profile) {
        int[] strategies = new int[sizes.length];
        int rest = profile;
        for (int player = sizes.length - 1; player > 0; player--) {
            strategies[player] = rest % sizes[player];
            rest /= sizes[player];
        }
        strategies[0] = rest;
        return strategies;
    }

    public int strategy(int profile, int player) {
        return profile / strides[player] % sizes[player];
    }

    /** The profile after one player has switched to {@code strategy}. */
    public int switched(int profile, int player, int strategy) {
        return profile + (strategy - strategy(profile, player)) * strides[player];
    }

    /** The number of a profile's part without this player, among all such parts. */
    int others(int profile, int player) {
        return profile / (strides[player] * sizes[player]) * strides[player] + profile % strides[player];
    }

    /** The number here of a profile of a smaller grid, whose members are these strategies of each player. */
    public int embedding(ProfileIndex small, int profile, int[][] strategies) {
        return profile(IntStream.range(0, sizes.length)
                .map(player -> strategies[player][small.strategy(profile, player)])
                .toArray());
    }
}
