package dev.gamescape.env.builtin;

import java.util.Arrays;

/** Every set of legal actions of a game with few actions, made once so that its states allocate none. */
final class LegalMasks {
    private LegalMasks() {}

    /** The mask of each set, indexed by the bits of its illegal actions. */
    static boolean[][] byIllegalActions(int actions) {
        boolean[][] masks = new boolean[1 << actions][];
        Arrays.setAll(masks, illegal -> without(illegal, actions));
        return masks;
    }

    /** A new mask, from the bits of its illegal actions. */
    static boolean[] without(int illegal, int actions) {
        boolean[] mask = new boolean[actions];
        for (int action = 0; action < actions; action++) {
            mask[action] = (illegal >> action & 1) == 0;
        }
        return mask;
    }
}
