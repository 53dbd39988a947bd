package dev.gamescape.settings;

import dev.gamescape.builtin.AnyGame;
import dev.gamescape.builtin.Games;
import java.util.List;
import java.util.Map;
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
            iterations: 48
            oracle: {episodes: 8192}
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

    private GameDefaults() {}

    static List<Assignment> of(AnyGame game) {
        String place = "the defaults of " + game.name();
        String yaml =
                Games.typeOf(game.name()).map(type -> BUILT_IN.get(type.name())).orElse(TABLE);
        return Stream.concat(
                        ConfigFile.parse(place, yaml).stream(),
                        Stream.of(Assignment.of(Schema.SHARED, game.isSymmetric(), place)))
                .toList();
    }
}
