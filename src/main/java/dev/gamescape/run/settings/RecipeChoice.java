package dev.gamescape.run.settings;

/**
 * A recipe's name, and why a run has it.
 *
 * @param reason a clause that follows the name
 */
record RecipeChoice(String name, String reason) {
    /** The most information states of a player in a small tree. */
    private static final int FEW_STATES = 50;

    static RecipeChoice of(GameTraits game) {
        if (game.isOneMove()) {
            return because("table", "the game is one simultaneous move");
        }
        if (game.isTree()) {
            String reason = "the game fits in a tree, with " + game.states() + " information states a player";
            return because(game.states() <= FEW_STATES ? "small-tree" : "tree", reason);
        }
        if (game.hasPerfectInformation()) {
            return because(
                    "perfect-information", "the players take turns, and in random play both saw the whole position");
        }
        if (game.profile().paysAlongTheWay()) {
            return because("general", "rewards come during an episode");
        }
        if (game.isOpenDuel()) {
            return because("simultaneous", "two players move at once, and in random play both saw the whole position");
        }
        long decisions = Math.round(game.decisions());
        return because(
                game.holds("manyChoices") ? "long-hidden" : "short-hidden",
                "the game has hidden moves or chance, and pays after about " + decisions + " decisions a player");
    }

    private static RecipeChoice because(String name, String fact) {
        return new RecipeChoice(name, "because " + fact);
    }
}
