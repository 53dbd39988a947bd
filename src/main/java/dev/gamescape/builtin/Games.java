package dev.gamescape.builtin;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Spelling;
import dev.gamescape.game.Game;
import java.util.List;

/** The built-in games, by name. */
public final class Games {
    public static final List<GameType> ALL = List.of(
            new GameType("kuhn", "Kuhn poker: three cards, one bet", List.of(), values -> new KuhnPoker()),
            new GameType("leduc", "Leduc poker: six cards, two betting rounds", List.of(), values -> new LeducPoker()),
            new GameType(
                    "blotto",
                    "Colonel Blotto: both players spread coins over fields at once",
                    List.of(new GameType.Parameter("coins", 10, 1, 1000), new GameType.Parameter("fields", 3, 2, 100)),
                    values -> new Blotto(values[0], values[1])));

    private Games() {}

    /** The game that {@code leduc} or {@code blotto(coins=10,fields=3)} names. */
    public static Game create(String specification) {
        String text = specification.strip();
        GameType type = typeOf(text);
        int open = text.indexOf('(');
        if (open < 0) {
            return type.create("");
        }
        if (!text.endsWith(")")) {
            throw new BadInputException("game \"" + text + "\" must end with \")\", as in blotto(coins=10,fields=3)");
        }
        return type.create(text.substring(open + 1, text.length() - 1));
    }

    /** The type that a specification names, whatever its parameters. */
    public static GameType typeOf(String specification) {
        String name = specification.split("\\(", -1)[0].strip();
        return ALL.stream()
                .filter(type -> type.name().equals(name))
                .findFirst()
                .orElseThrow(() -> Spelling.unknown(
                        "game", name, ALL.stream().map(GameType::name).toList()));
    }
}
