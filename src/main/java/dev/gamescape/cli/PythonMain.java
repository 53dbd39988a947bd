package dev.gamescape.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.Disk;
import dev.gamescape.base.Json;
import dev.gamescape.run.store.RunConfig;
import dev.gamescape.run.store.StoredRun;
import java.io.File;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/**
 * Where the Python package starts the engine. It is {@link Main} with three more commands, which only the package uses,
 * and with {@code --python} filled in where every run that the command names is the user's own.
 */
final class PythonMain {
    private static final Set<String> OUTPUT_FLAGS = Set.of("--out", "--save-exploiters");

    /** A comparison keeps its runs in GAME/METHOD/SEED. */
    private static final int COMPARISON_DEPTH = 3;

    /** A resident engine gives back a heap that a large command has grown beyond this. */
    private static final long IDLE_BYTES = 512 << 20;

    private PythonMain() {}

    /** The system properties {@code gamescape.python} and {@code gamescape.ownRuns} must be set. */
    public static void main(String[] given) {
        if (Boolean.getBoolean("gamescape.supervised")) {
            Supervisor.attach();
        }
        List<String> arguments = new ArrayList<>(List.of(given));
        String command = given.length == 0 ? "" : given[0];
        if (command.equals("resident")) {
            reside();
            return;
        }
        int depth = List.of("compare", "report").contains(command) ? COMPARISON_DEPTH : 0;
        List<Path> named = named(arguments, depth);
        OwnRuns own = ownRuns();
        boolean allOwn = named.stream().allMatch(own::contains);
        Object internal = internal(command, allOwn);
        if (allOwn) {
            List<Path> outputs = outputs(arguments);
            own.startClaiming();
            Runtime.getRuntime()
                    .addShutdownHook(new Thread(() ->
                            outputs.stream().flatMap(path -> runs(path, depth)).forEach(own::add)));
        }
        if (allOwn && !named.isEmpty() && (internal != null || takesPython(command))) {
            // First, so that the user's own --python wins.
            arguments.add(1, "--python=" + System.getProperty("gamescape.python"));
        }
        if (internal == null) {
            Main.main(arguments.toArray(String[]::new));
        } else {
            Runtime.getRuntime()
                    .exit(run(
                            internal,
                            arguments.subList(1, arguments.size()),
                            new PrintWriter(System.out, true, UTF_8)));
        }
    }

    /** Runs one quick command after another, each from a line of JSON, so that only the first waits for a start. */
    private static void reside() {
        for (String line = Supervisor.nextLine(); !line.isEmpty(); line = Supervisor.nextLine()) {
            List<String> arguments = List.of(Json.read(line.getBytes(UTF_8), String[].class));
            Object command =
                    switch (arguments.get(0)) {
                        case "solve" -> new SolveCommand();
                        case "export" -> new ExportCommand();
                        default ->
                            new DescribeCommand(named(arguments, 0).stream().allMatch(ownRuns()::contains));
                    };
            StringWriter out = new StringWriter();
            Supervisor.done(run(command, arguments.subList(1, arguments.size()), new PrintWriter(out)), out.toString());
            if (Runtime.getRuntime().totalMemory() > IDLE_BYTES) {
                System.gc();
            }
        }
    }

    private static OwnRuns ownRuns() {
        return new OwnRuns(Path.of(System.getProperty("gamescape.ownRuns")));
    }

    /** The runs that a command's arguments name. */
    private static List<Path> named(List<String> arguments, int depth) {
        return arguments.stream()
                .skip(1)
                .flatMap(argument ->
                        Stream.concat(paths(argument).flatMap(path -> runs(path, depth)), runOfConfig(argument)))
                .toList();
    }

    private static @Nullable Object internal(String command, boolean own) {
        return switch (command) {
            case "describe" -> new DescribeCommand(own);
            case "serve" -> new ServeCommand();
            default -> null;
        };
    }

    private static int run(Object command, List<String> arguments, PrintWriter out) {
        PrintWriter err = new PrintWriter(System.err, true, UTF_8);
        return Main.execute(new CommandLine(command), out, err, arguments.toArray(String[]::new));
    }

    private static boolean takesPython(String name) {
        return Stream.of(Main.class.getAnnotation(Command.class).subcommands())
                .filter(command -> command.getAnnotation(Command.class).name().equals(name))
                .anyMatch(command -> new CommandLine(command).getCommandSpec().findOption("--python") != null);
    }

    /** Every path that an argument may stand for: as a whole, as a value, in a list, or before a member's name. */
    private static Stream<Path> paths(String argument) {
        String value = argument.replaceFirst("^--[\\w-]+=", "");
        return Stream.concat(Stream.of(value), Stream.of(value.split("\\s*[=,\\[\\]\"]\\s*")))
                .flatMap(text -> Stream.of(text, text.replaceFirst("#[^#]*$", "")))
                .filter(text -> new File(text).isDirectory())
                .distinct()
                .map(Path::of);
    }

    /** The run that wrote a config. One that was copied out of its folder stands for itself, and is never own. */
    private static Stream<Path> runOfConfig(String argument) {
        try {
            return new File(argument).isFile() && RunConfig.isOfRun(Path.of(argument))
                    ? Stream.of(RunConfig.folderOf(Path.of(argument)).orElse(Path.of(argument)))
                    : Stream.empty();
        } catch (BadInputException noConfig) {
            return Stream.empty();
        }
    }

    private static Stream<Path> runs(Path folder, int depth) {
        if (StoredRun.isBegunIn(folder)) {
            return Stream.of(folder);
        }
        return depth == 0
                ? Stream.empty()
                : Disk.list(folder).stream().filter(Files::isDirectory).flatMap(inner -> runs(inner, depth - 1));
    }

    private static List<Path> outputs(List<String> arguments) {
        List<String> words = arguments.stream()
                .flatMap(word -> word.startsWith("--") ? Stream.of(word.split("=", 2)) : Stream.of(word))
                .toList();
        try {
            return IntStream.range(1, words.size())
                    .filter(place -> OUTPUT_FLAGS.contains(words.get(place - 1)))
                    .mapToObj(place -> Path.of(words.get(place)))
                    .toList();
        } catch (InvalidPathException refusedLater) {
            return List.of();
        }
    }
}
