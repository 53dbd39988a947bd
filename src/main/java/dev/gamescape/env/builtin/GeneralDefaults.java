package dev.gamescape.env.builtin;

import dev.gamescape.env.tree.GameTree;
import java.util.List;

/** The defaults of a game that has none tuned for it: a user's, or a built-in one that asks for these. */
public final class GeneralDefaults {
    /** The most information states of a small tree. */
    private static final int MAX_SMALL_STATES = 100;

    /** With PPO, the network of a game of one move is little more than a row of logits. */
    private static final Defaults TABLE = Defaults.NONE
            .with("oracle.kind", "exact")
            .with("diversity.weight", 0.1)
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

    private static final Defaults LARGE = Defaults.NONE
            .with("iterations", 54)
            .with("meta.maxEpisodeRatio", 0.9)
            .with("meta.averaging", 0.33);

    /** Episodes in Python are expensive, so there are fewer, and each is used more often. */
    private static final Defaults PYTHON_STEPPED = Defaults.NONE
            .with("iterations", 10)
            .with("network.hidden", List.of(128, 128))
            .with("oracle.updates", 40)
            .with("oracle.episodes", 256)
            .with("oracle.epochs", 4)
            .with("oracle.learningRate", 0.002)
            .with("oracle.gaeLambda", 0.8)
            .with("oracle.entropy", 0.05)
            .with("oracle.initialLogitScale", 0.8)
            .with("meta.episodes", 200)
            .with("meta.maxEpisodeRatio", 0.9)
            .with("meta.averaging", 0.33);

    private GeneralDefaults() {}

    public static Defaults of(LoadedGame game) {
        if (game.isSlow()) {
            return PYTHON_STEPPED;
        }
        if (game.table().isPresent()) {
            return TABLE;
        }
        return game.tree().filter(GeneralDefaults::isSmall).isPresent()
                ? SMALL
                : LARGE.with("meta.solver", game.isConstantSum() ? "logit" : "nash");
    }

    private static boolean isSmall(GameTree tree) {
        return tree.informationStates(0).size() + tree.informationStates(1).size() <= MAX_SMALL_STATES;
    }
}
