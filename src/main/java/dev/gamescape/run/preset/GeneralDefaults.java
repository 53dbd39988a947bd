package dev.gamescape.run.preset;

import dev.gamescape.env.builtin.LoadedGame;
import dev.gamescape.env.tree.GameTree;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The defaults of a game that has none tuned for it, as a user's has not. */
final class GeneralDefaults {
    /** The maximum number of information states in a small tree. */
    private static final int MAX_SMALL_STATES = 100;

    /** With PPO, the network of a game of one move is little more than a row of logits. */
    private static final Defaults TABLE = Defaults.NONE
            .with("oracle.kind", "exact")
            .with("network.hidden", List.of(16))
            .with("oracle.updates", 40)
            .with("oracle.entropy", 0.1);

    private static final Defaults SMALL = Defaults.NONE
            .with("iterations", 30)
            .with("network.hidden", List.of(32, 32))
            .with("oracle.updates", 40)
            .with("meta.episodes", 20_000)
            .with("meta.maxEpisodeRatio", 0.9)
            .with("meta.averaging", 0.33);

    private static final Defaults MEDIUM = Defaults.NONE
            .with("iterations", 54)
            .with("meta.maxEpisodeRatio", 0.9)
            .with("meta.averaging", 0.33);

    private static final Map<String, Object> PPO_DIVERSITY = Map.of(
            "diversity.relative", true,
            "diversity.metaStrategyWeighting", 0.9,
            "diversity.positiveOnly", false);

    /** Together the table and the fit play fewer episodes than the responses. */
    private static final Map<String, Object> FITTED_MIXTURE =
            Map.of("meta.fitEpisodeRatio", 0.3, "meta.maxEpisodeRatio", 0.65);

    private GeneralDefaults() {}

    /** Some defaults with those that no game tunes for itself: the rule for τ, and the choice of mixture. */
    static Defaults withShared(Defaults own, LoadedGame game) {
        boolean small = game.table().isPresent() || game.tree().isPresent();
        return own.with("diversity.weight", 0.5)
                .with("diversity.adaptive", true)
                .with("diversity.rule", small && game.players() == 2 ? "periodic" : "rising")
                .withForPpo(PPO_DIVERSITY)
                .withForPpo(game.isConstantSumTreeForTwo() ? FITTED_MIXTURE : Map.of());
    }

    static Defaults of(LoadedGame game, Sizing sizing) {
        if (game.table().isPresent()) {
            return TABLE;
        }
        return game.tree()
                .map(tree ->
                        isSmall(tree) ? SMALL : MEDIUM.with("meta.solver", game.isConstantSum() ? "logit" : "nash"))
                .orElseGet(() -> LargeGameDefaults.of(game, sizing));
    }

    private static boolean isSmall(GameTree tree) {
        return informationStates(tree) <= MAX_SMALL_STATES;
    }

    /** Those of all players together. */
    static int informationStates(GameTree tree) {
        return IntStream.range(0, tree.players())
                .map(player -> tree.informationStates(player).size())
                .sum();
    }
}
