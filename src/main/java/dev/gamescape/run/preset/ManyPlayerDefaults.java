package dev.gamescape.run.preset;

import dev.gamescape.env.builtin.LoadedGame;
import java.util.Map;

/** What changes in a game's defaults when it has more than two players. docs/players.md gives the measurements. */
final class ManyPlayerDefaults {
    /** The maximum number of entries of the table where the game is a table or a tree, and where it is larger. */
    private static final int SMALL_GAME_ENTRIES = 8000;

    private static final int LARGE_GAME_ENTRIES = 81;

    /** The first member, the last but one and the newest: all that the measures of progress read. */
    private static final int LARGE_GAME_MEMBERS = 3;

    /** In a tree of more information states, learners that train together get much further than separate ones. */
    private static final int MAX_STATES_APART = 2000;

    private static final Map<String, Object> TOGETHER = Map.of(
            "iterations", 30,
            "oracle.selfPlay", 0.8,
            "oracle.schedule", "run",
            "oracle.entropyDecayIterations", 30,
            "oracle.initialLogitScale", 1,
            "oracle.learningRate", 0.005,
            "oracle.magnetWeight", 0.3,
            "oracle.entropy", 0.15,
            "oracle.finalEntropyFraction", 0.3);

    private ManyPlayerDefaults() {}

    static Defaults over(Defaults forTwo, LoadedGame game) {
        Defaults common = forTwo.with("meta.steps", 1000);
        if (game.table().isPresent() || game.tree().isPresent()) {
            Defaults solved = common.with("meta.solver", "regret-matching")
                    .with("meta.maxMembers", members(SMALL_GAME_ENTRIES, game));
            boolean apart = game.table().isPresent()
                    || GeneralDefaults.informationStates(game.tree().orElseThrow()) <= MAX_STATES_APART;
            return apart ? solved : solved.withForPpo(TOGETHER);
        }
        // So many entries get so few episodes each that a solver would pick the luckiest, not the best.
        return common.with("meta.solver", "newest")
                .with("meta.maxMembers", Math.min(LARGE_GAME_MEMBERS, members(LARGE_GAME_ENTRIES, game)));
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
