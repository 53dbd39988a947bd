package dev.gamescape.env.builtin;

/** Every set of legal actions of a game with few actions, made once so that its states allocate none. */
final class LegalMasks {
    private LegalMasks() {}

    /** The mask of each set, indexed by the bits of its illegal actions. */
    static boolean[][] byIllegalActions(int actions) {
        boolean[][] masks = new boolean[1 << actions][actions];
        for (int illegal = 0; illegal < masks.length; illegal++) {
            for (int action = 0; action < actions; action++) {
                masks[illegal][action] = (illegal >> action & 1) == 0;
            }
        }
        return masks;
    }
}
