package dev.gamescape.settings;

import dev.gamescape.builtin.Games;
import java.util.List;
import java.util.Map;

/** Where a game's tuned defaults differ from the fallbacks of the {@link Schema}. A test holds configs/ to them. */
final class GameDefaults {
    private static final Map<String, String> YAML = Map.of("kuhn", """
            iterations: 40
            """, "blotto", """
            population: {shared: true}
            """);

    private GameDefaults() {}

    static List<Assignment> of(String game) {
        String type = Games.typeOf(game).name();
        return ConfigFile.parse("the defaults of " + type, YAML.getOrDefault(type, ""));
    }
}
