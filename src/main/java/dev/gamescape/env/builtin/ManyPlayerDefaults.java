package dev.gamescape.env.builtin;

/** What changes in a game's defaults when it has more than two players. docs/players.md gives the measurements. */
final class ManyPlayerDefaults {
    /** The most entries of the table: in a table or a tree, in a larger game, and in a slow one. */
    private static final int TREE_ENTRIES = 8000;

    private static final int PLAYED_ENTRIES = 256;
    private static final int SLOW_ENTRIES = 81;

    private ManyPlayerDefaults() {}

    static Defaults over(Defaults forTwo, LoadedGame game) {
        int entries = game.table().isPresent() || game.tree().isPresent()
                ? TREE_ENTRIES
                : game.isSlow() ? SLOW_ENTRIES : PLAYED_ENTRIES;
        int members = 1;
        while (Math.pow(members + 1, game.players()) <= entries) {
            members++;
        }
        return forTwo.with("meta.solver", "regret-matching")
                .with("meta.steps", 1000)
                .with("meta.maxMembers", members);
    }
}
