package dev.gamescape.run.policy;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Text;
import dev.gamescape.policy.UniformPolicy;
import dev.gamescape.run.store.StoredRun;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The syntax of policies' names. Nothing here runs any code. */
public final class PolicyNames {
    public static final String HELP =
            "random, random:networks, DIR, DIR#MEMBER, an ONNX file or export, python:FILE.py:NAME, "
                    + "java:CLASS, openspiel:mcts or roshambo:NAME";

    static final String PYTHON = "python:";
    static final String JAVA = "java:";
    static final String OPEN_SPIEL = "openspiel:";
    static final String ROSHAMBO = "roshambo:";

    /** A path may hold brackets and colons, but it ends before the parameters. */
    private static final Pattern SCRIPT =
            Pattern.compile(PYTHON + "((?:(?!\\(\\s*\\w+\\s*=).)*?\\.py|[^:(]+):([^:(]+)(\\(.*)?", Pattern.DOTALL);

    /** What a report calls a member: the words of {@code behaviour.TraitNames}, and then its id. */
    private static final Pattern REPORTED =
            Pattern.compile("(?:(?:high|low|never|always|favours|avoids|opens|rarely-opens|late|early|long|short)-.+"
                    + "|typical)-([0-9]+)");

    private PolicyNames() {}

    /** A function or class in a file or module, and its parameters in brackets. */
    record Script(String source, String member, String parameters) {}

    /** A file or folder, and the name or id of one member of it. */
    public record Stored(Path path, @Nullable String member) {}

    /**
     * Whether loading it runs the user's code or starts Python. Such a name is never taken from a run's folder alone.
     */
    public static boolean runsCode(String name) {
        return Stream.of(PYTHON, JAVA, OPEN_SPIEL, ROSHAMBO).anyMatch(name::startsWith);
    }

    /** Whether it needs a Python interpreter. */
    public static boolean startsPython(String name) {
        return runsCode(name) && !name.startsWith(JAVA);
    }

    static boolean isRandomNetworks(String name) {
        return name.matches("(?s)random:networks\\s*(\\(.*)?");
    }

    /** Whether it names a file or a folder, with or without a member. */
    static boolean isPath(String name) {
        return !runsCode(name) && !name.equals(UniformPolicy.NAME) && !isRandomNetworks(name);
    }

    /** Whether it is a run's folder, with or without a member. */
    public static boolean isOfRun(String name) {
        return isPath(name) && StoredRun.isBegunIn(stored(name).path());
    }

    /** The id at the end of a name from a report, as in {@code favours-throw-12}. */
    static Optional<String> reportedId(String member) {
        return Optional.of(REPORTED.matcher(member)).filter(Matcher::matches).map(parts -> parts.group(1));
    }

    /** Whether it searches at every decision, and so is slow. */
    public static boolean isSearch(String name) {
        return name.startsWith(OPEN_SPIEL);
    }

    /** Whether it is one of the RoShamBo benchmark's populations. */
    public static boolean isRoshamboGroup(String name) {
        return name.matches(ROSHAMBO + "(all|even|odd)");
    }

    /** The name that means the same from any working directory. */
    public static String absolute(String name) {
        if (name.startsWith(PYTHON)) {
            Script script = script(name);
            return script.source().endsWith(".py")
                    ? PYTHON + path(script.source()).toAbsolutePath().normalize() + ":" + script.member()
                            + script.parameters()
                    : name;
        }
        if (!isPath(name)) {
            return name;
        }
        Stored stored = stored(name);
        return stored.path().toAbsolutePath().normalize() + (stored.member() == null ? "" : "#" + stored.member());
    }

    static Script script(String name) {
        Matcher parts = SCRIPT.matcher(name);
        if (!parts.matches()) {
            throw new BadInputException(Text.printable(name)
                    + ": name a function or class too, as in python:bots.py:rush or python:bots:Rush(workers=2)");
        }
        return new Script(parts.group(1).strip(), parts.group(2).strip(), parts.group(3) == null ? "" : parts.group(3));
    }

    /** A folder's own name may hold a #. */
    public static Stored stored(String name) {
        int mark = name.lastIndexOf('#');
        return mark < 0 || Files.exists(path(name))
                ? new Stored(path(name), null)
                : new Stored(path(name.substring(0, mark)), name.substring(mark + 1));
    }

    private static Path path(String text) {
        try {
            return Path.of(text);
        } catch (InvalidPathException e) {
            throw new BadInputException(Text.printable("not a policy or a path: " + e.getMessage()), e);
        }
    }
}
