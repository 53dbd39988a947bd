package dev.gamescape.run.settings;

import dev.gamescape.env.builtin.Games;
import dev.gamescape.env.builtin.LoadedGame;
import dev.gamescape.env.tree.GameTree;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Where a game's tuned defaults differ from the fallbacks of the {@link Schema}. A test holds configs/ to them. */
final class GameDefaults {
    /** For a game of one move. Its network is little more than a row of logits. */
    private static final String ONE_MOVE = """
            network: {hidden: [16]}
            oracle.updates: 40
            oracle.entropy: 0.1
            """;

    private static final String TABLE = ONE_MOVE + """
            oracle.kind: exact
            diversity.weight: 0.1
            """;

    private static final Map<String, String> BUILT_IN = Map.of(
            "kuhn",
            """
            iterations: 30
            network: {hidden: [32, 32]}
            oracle: {updates: 40}
            meta: {episodes: 20000, share: 0.9, averaging: 0.33}
            """,
            "leduc",
            """
            iterations: 54
            meta: {share: 0.9, solver: logit, averaging: 0.33}
            """,
            "blotto",
            ONE_MOVE + """
            iterations: 80
            meta: {share: 0.9, averaging: 0.33}
            """,
            "liars-dice",
            """
            iterations: 96
            oracle: {episodes: 4096}
            meta: {episodes: 20000, share: 0.9, solver: logit, averaging: 0.33}
            """,
            "goofspiel",
            """
            iterations: 60
            meta: {share: 0.9, solver: logit, averaging: 0.33}
            """,
            "rps-x",
            TABLE + """
            iterations: 30
            population.start: rock
            """,
            "mixture",
            """
            oracle.kind: gradient
            search: {steps: 100, rate: 0.3}
            diversity: {weight: 0.5, scaled: false}
            """);

    /** These weights are shares of PPO's gradient. They would be far too large for another oracle. */
    private static final Map<String, Double> RELATIVE_DIVERSITY = Map.of("kuhn", 0.5, "blotto", 0.3, "leduc", 0.03);

    /** For a game that Python steps. Its episodes are dear, so there are fewer, and each is used more often. */
    private static final String SLOW = """
        iterations: 10
        network: {hidden: [128, 128]}
        oracle: {updates: 40, episodes: 256, epochs: 4, learningRate: 0.002, lambda: 0.8, entropy: 0.05, warmStart: 0.8}
        meta: {episodes: 200, share: 0.9, averaging: 0.33}
        """;

    /** A tree with up to so many information states is as small as Kuhn poker's. */
    private static final int FEW_STATES = 100;

    private GameDefaults() {}

    /** A user's game takes the defaults of the built-in game that is most like it. */
    private static String ofOwn(LoadedGame game) {
        if (game.isSlow() || game.table().isPresent()) {
            return game.isSlow() ? SLOW : TABLE;
        }
        boolean small = game.rules()
                .flatMap(GameTree::compile)
                .filter(tree -> tree.informationStates(0).size()
                                + tree.informationStates(1).size()
                        <= FEW_STATES)
                .isPresent();
        String like = Objects.requireNonNull(BUILT_IN.get(small ? "kuhn" : "leduc"));
        return game.isConstantSum() ? like : like.replace("solver: logit", "solver: nash");
    }

    static List<Assignment> of(String name, LoadedGame game) {
        String place = "the defaults of " + game.name();
        String yaml = Games.typeOf(name)
                .map(type -> BUILT_IN.getOrDefault(type.name(), TABLE))
                .orElseGet(() -> ofOwn(game));
        return Stream.concat(
                        ConfigFile.parse(place, yaml).stream(),
                        Stream.of(Assignment.of(RunSchema.SHARED, game.isSymmetric(), place)))
                .toList();
    }

    /** What is added to those when the oracle is PPO. */
    static List<Assignment> forPpo(String name) {
        return Games.typeOf(name)
                .map(type -> RELATIVE_DIVERSITY.get(type.name()))
                .map(weight -> ConfigFile.parse(
                        "the defaults of " + name,
                        "diversity: {weight: " + weight + ", relative: true, focus: 0.9, positiveOnly: false}"))
                .orElse(List.of());
    }
}
