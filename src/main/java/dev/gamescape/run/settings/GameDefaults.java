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
        values.putAll(ofTable(game, large));
        return values;
    }

    private static Map<String, Object> ofTable(LoadedGame game, boolean large) {
        if (game.players() == 2) {
            return large ? Map.of("meta.trustedEpisodes", 64) : Map.of();
        }
        // A large game's entries get so few episodes each that a solver would pick the luckiest, not the best.
        return Map.of(
                "meta.solver",
                large ? "newest" : "regret-matching",
                "meta.steps",
                1000,
                "meta.maxMembers",
                large
                        ? Math.min(LARGE_GAME_MEMBERS, members(LARGE_GAME_ENTRIES, game))
                        : members(SMALL_GAME_ENTRIES, game));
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
