package dev.gamescape.run.settings;

import dev.gamescape.env.builtin.LoadedGame;
import java.util.HashMap;
import java.util.Map;

/** The defaults that follow from a game under every recipe. A recipe may set others. */
final class GameDefaults {
    /** The most entries of many players' payoff table where the game is a table or a tree, and where it is larger. */
    private static final int SMALL_GAME_ENTRIES = 8000;

    private static final int LARGE_GAME_ENTRIES = 81;

    /** The first member, the last but one and the newest: all that the measures of progress read. */
    private static final int LARGE_GAME_MEMBERS = 3;

    private GameDefaults() {}

    static Map<String, Object> of(GameTraits traits, boolean ppo) {
        LoadedGame game = traits.game();
        boolean large = !traits.isOneMove() && !traits.isTree();
        Map<String, Object> values = new HashMap<>();
        if (ppo && game.isConstantSumTreeForTwo()) {
            values.put("meta.fitEpisodeRatio", 0.3);
        }
        if (game.players() == 2 && (game.table().isPresent() || traits.isTree())) {
            values.put("diversity.rule", "periodic");
        }
        if (large) {
            values.put("network.normalize", !traits.profile().binary());
            // After a truncation a value stands in for the rest of the episode, and only a discount bounds it.
            values.put("oracle.gamma", traits.profile().truncates() ? 0.99 : 1);
        }
        if (large && game.players() == 2) {
            values.put("meta.trustedEpisodes", 64);
        }
        if (game.players() > 2) {
            // A large game's entries get so few episodes each that a solver would pick the luckiest, not the best.
            values.put("meta.solver", large ? "newest" : "regret-matching");
            values.put("meta.steps", 1000);
            values.put(
                    "meta.maxMembers",
                    large
                            ? Math.min(LARGE_GAME_MEMBERS, members(LARGE_GAME_ENTRIES, game))
                            : members(SMALL_GAME_ENTRIES, game));
        }
        return values;
    }

    /** The maximum number of members of each population in a table of so many entries. */
    private static int members(int entries, LoadedGame game) {
        int members = 1;
        while (Math.pow(members + 1, game.players()) <= entries) {
            members++;
        }
        return members;
    }
}
