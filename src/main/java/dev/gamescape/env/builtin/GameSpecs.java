package dev.gamescape.env.builtin;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Spelling;
import dev.gamescape.base.Text;
import dev.gamescape.game.Arguments;
import dev.gamescape.game.Parameter;
import dev.gamescape.tables.reading.TableFile;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Parses what {@code --game} takes: a built-in game with its parameters, a game in Java or Python, or a file. */
public final class GameSpecs {
    public static final String JAVA = "java:";
    public static final String OPEN_SPIEL = "openspiel:";

    /** The prefix, the file or module, and the rest, as gamescape_names.py splits them. */
    private static final Pattern SOURCE = Pattern.compile(
            "(pettingzoo:|gym:|vector:|pgx:(?=[^(]*:|.*\\.py:))"
                    + "\\s*((?:(?!\\(\\s*\\w+\\s*=).)*?\\.py(?=$|[:(])|[^:(]*)(.*)",
            Pattern.DOTALL);

    private GameSpecs() {}

    /** The Python file or module that a specification names, if it has that form. */
    public static Optional<String> source(String specification) {
        Matcher parts = SOURCE.matcher(specification);
        return parts.matches() ? Optional.of(parts.group(2).strip()) : Optional.empty();
    }

    /** The specification with another file in the place of its {@link #source}. */
    public static String withSource(String specification, String file) {
        Matcher parts = SOURCE.matcher(specification);
        return parts.matches() ? parts.group(1) + file + parts.group(3) : specification;
    }

    public static boolean isPython(String specification) {
        return Stream.of(OPEN_SPIEL, "pettingzoo:", "gym:").anyMatch(specification::startsWith)
                || isVector(specification);
    }

    /** Whether the game is in Python, and steps many episodes as arrays. */
    public static boolean isVector(String specification) {
        return specification.startsWith("vector:") || specification.startsWith("pgx:");
    }

    public static boolean isCode(String specification) {
        return specification.startsWith(JAVA) || isPython(specification);
    }

    /** The one spelling of a specification: with every parameter, or as an absolute path. No file is read. */
    public static String canonical(String specification) {
        return Games.typeOf(specification)
                .map(type -> name(arguments(specification, type.parameters())))
                .orElseGet(() -> isCode(specification)
                        ? specification
                        : path(specification).toAbsolutePath().normalize().toString());
    }

    /** A built-in game's name. One whose only parameter is the number of players has none in its name for two. */
    static String name(Arguments arguments) {
        return arguments.name().replace("(players=2)", "");
    }

    /** The name before any parameters. Empty for what is spelt like a table's file, as {@code kuhn(2).csv} is. */
    public static Optional<String> baseName(String specification) {
        boolean fileName = TableFile.NAME.matcher(specification).matches() || specification.endsWith(".txt");
        return fileName ? Optional.empty() : Optional.of(withoutParameters(specification));
    }

    public static String withoutParameters(String specification) {
        return specification.split("\\(", -1)[0].strip();
    }

    /** A short name for a folder. */
    public static String slug(String specification) {
        String name = Games.typeOf(specification).isPresent()
                ? specification
                : isCode(specification)
                        ? specification.replaceFirst("^[a-z]+:(.*[/\\\\](\\w+?)(_\\d+)?\\.py:(?=\\2$)|[\\w.]*\\.)?", "")
                        : new File(specification).getName().replaceFirst("\\.[A-Za-z]+$", "");
        String slug = name.replace("=", "").replaceAll("[^\\p{L}\\p{N}]+", "-").replaceAll("^-|-$", "");
        return slug.isEmpty() ? "table" : slug;
    }

    /** The values that a specification gives to some parameters. */
    public static Arguments arguments(String specification, List<Parameter> parameters) {
        try {
            return Arguments.parse(specification, parameters);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(String.valueOf(e.getMessage()), e);
        }
    }

    /** A bare word that names no file is taken for a mistyped game. */
    public static Path path(String specification) {
        if (specification.matches("(?s).*\\.py([:(].*)?|\\w{2,}:.*")
                && !(specification.contains(":") && new File(specification).exists())) {
            throw new BadInputException(
                    Text.printable(specification) + ": a game in Python is named by its form, as pettingzoo:FILE.py, "
                            + "gym:FILE.py:CLASS in RLlib's multi-agent form, vector:FILE.py:CLASS, "
                            + "pgx:FILE.py:CLASS, pgx:NAME or openspiel:NAME");
        }
        try {
            Path path = Path.of(specification);
            if (specification.matches(".*[./\\\\].*") || (!specification.isEmpty() && Files.exists(path))) {
                return path;
            }
        } catch (InvalidPathException e) {
            throw new BadInputException("not a game or a path: " + e.getMessage(), e);
        }
        throw Spelling.unknown("game", withoutParameters(specification), Games.names());
    }
}
