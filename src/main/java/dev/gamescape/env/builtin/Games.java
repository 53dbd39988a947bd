package dev.gamescape.env.builtin;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Spelling;
import dev.gamescape.env.builtin.GameType.Parameter;
import dev.gamescape.env.file.TableFile;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The built-in games, and what a specification names: one of them, a game in Java or Python, or a file. */
public final class Games {
    public static final String JAVA = "java:";
    public static final String OPEN_SPIEL = "openspiel:";
    private static final String PETTING_ZOO = "pettingzoo:";

    public static final List<GameType> ALL = List.of(
            new GameType(
                    "kuhn", "Kuhn poker: three cards, one bet", List.of(), given -> new RulesGame(new KuhnPoker())),
            new GameType(
                    "leduc",
                    "Leduc poker: six cards, two betting rounds",
                    List.of(),
                    given -> new RulesGame(new LeducPoker())),
            new GameType(
                    "blotto",
                    "Colonel Blotto: both players spread coins over fields at once",
                    List.of(Parameter.whole("coins", 10, 1, 1000), Parameter.whole("fields", 3, 2, 100)),
                    given -> new RulesGame(new Blotto(given.name(), given.whole("coins"), given.whole("fields")))),
            new GameType(
                    "liars-dice",
                    "Liar's dice: rising bids on dice that are half hidden",
                    List.of(Parameter.whole("dice", 1, 1, 6), Parameter.whole("sides", 6, 2, 9)),
                    given -> new RulesGame(new LiarsDice(given.name(), given.whole("dice"), given.whole("sides")))),
            new GameType(
                    "goofspiel",
                    "Goofspiel: hidden bids for prizes of falling worth",
                    List.of(Parameter.whole("cards", 5, 2, 20)),
                    given -> new RulesGame(new Goofspiel(given.name(), given.whole("cards")))),
            new GameType(
                    "rps-x",
                    "Rock, paper, scissors, and a strategy that narrowly beats all three",
                    List.of(),
                    given -> TableGame.rpsX()),
            new GameType(
                    "mixture",
                    "Points in the plane, on seven humps that beat each other in a cycle",
                    List.of(),
                    given -> new MixtureModel()),
            new GameType(
                    "random",
                    "A table of payoffs drawn from -1 to 1",
                    List.of(
                            Parameter.whole("size", 30, 1, 2000),
                            Parameter.whole("seed", 0, 0, 999_999_999),
                            Parameter.either("sum", "zero", "general"),
                            Parameter.whole("players", 2, 2, 8),
                            Parameter.either("symmetric", "false", "true")),
                    given -> RandomTable.create(
                            given.name(),
                            given.whole("size"),
                            given.whole("seed"),
                            given.text("sum"),
                            given.whole("players"),
                            given.text("symmetric").equals("true"))));

    private Games() {}

    /** A built-in game, such as {@code leduc} or {@code blotto(coins=10,fields=3)}. */
    public static LoadedGame open(String specification) {
        GameType type = typeOf(specification).orElseThrow();
        return type.factory().apply(arguments(type, specification));
    }

    public static boolean isPython(String specification) {
        return specification.startsWith(OPEN_SPIEL) || specification.startsWith(PETTING_ZOO);
    }

    private static boolean isCode(String specification) {
        return specification.startsWith(JAVA) || isPython(specification);
    }

    /** The one spelling of a specification: with every parameter, or as an absolute path. No file is read. */
    public static String canonical(String specification) {
        return typeOf(specification)
                .map(type -> arguments(type, specification).name())
                .orElseGet(() -> isCode(specification)
                        ? specification
                        : path(specification).toAbsolutePath().normalize().toString());
    }

    /** The built-in type that a specification names, whatever its parameters. Empty for a file. */
    public static Optional<GameType> typeOf(String specification) {
        String name = specification.split("\\(", -1)[0].strip();
        boolean fileName = TableFile.NAME.matcher(specification).matches() || specification.endsWith(".txt");
        return ALL.stream()
                .filter(type -> !fileName && type.name().equals(name))
                .findFirst();
    }

    /** A short name for a folder. */
    public static String slug(String specification) {
        String name = typeOf(specification).isPresent()
                ? specification
                : isCode(specification)
                        ? specification.replaceFirst("^[a-z]+:([\\w.]*\\.)?", "")
                        : new File(specification).getName().replaceFirst("\\.[A-Za-z]+$", "");
        String slug = name.replace("=", "").replaceAll("[^\\p{L}\\p{N}]+", "-").replaceAll("^-|-$", "");
        return slug.isEmpty() ? "table" : slug;
    }

    private static GameType.Arguments arguments(GameType type, String specification) {
        String text = specification.strip();
        int open = text.indexOf('(');
        if (open >= 0 && !text.endsWith(")")) {
            throw new BadInputException("game \"" + text + "\" must end with \")\", as in blotto(coins=10,fields=3)");
        }
        return type.parse(open < 0 ? "" : text.substring(open + 1, text.length() - 1));
    }

    /** A bare word that names no file is taken for a mistyped game. */
    public static Path path(String specification) {
        try {
            Path path = Path.of(specification);
            if (specification.matches(".*[./\\\\].*") || (!specification.isEmpty() && Files.exists(path))) {
                return path;
            }
        } catch (InvalidPathException e) {
            throw new BadInputException("not a game or a path: " + e.getMessage(), e);
        }
        throw Spelling.unknown(
                "game",
                specification.split("\\(", -1)[0].strip(),
                ALL.stream().map(GameType::name).toList());
    }
}
