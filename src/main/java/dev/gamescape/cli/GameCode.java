package dev.gamescape.cli;

import dev.gamescape.base.BadInputException;
import dev.gamescape.env.loading.CodePermissions;
import dev.gamescape.env.loading.GameLoader;
import dev.gamescape.nn.device.Torch;
import dev.gamescape.run.store.RunConfig;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options with which a user allows a game's own code to run. */
final class GameCode {
    static final String RELOCATION_HELP = "Where the run's game is now, if it has moved. It has to be the same game.";

    @Spec(Spec.Target.MIXEE)
    CommandSpec command;

    @Option(
            names = "--python",
            paramLabel = "PATH",
            description = "The Python interpreter for games in Python, and whose torch a GPU uses. "
                    + "A stored run's game starts Python only with it.")
    @Nullable
    String python;

    @Option(
            names = "--python-timeout",
            paramLabel = "S",
            description = "Seconds after which a silent Python worker counts as hung; 60 by default.")
    int timeout = CodePermissions.PYTHON_TIMEOUT;

    @Option(
            names = "--import",
            paramLabel = "MODULE",
            description =
                    "A Python module or file to import first, as one that registers a game with OpenSpiel. Repeatable.")
    List<String> imports = new ArrayList<>();

    @Option(
            names = {"--class-path", "--classpath"},
            paramLabel = "JARS",
            description = "Jars or folders with games, policies, solvers or measures in Java, as for java -cp.")
    String classPath = "";

    /** A loader that may run the code which the command line names. */
    GameLoader loader() {
        if (timeout < 1) {
            throw new BadInputException("--python-timeout must be at least 1, not " + timeout);
        }
        if (python != null) {
            Torch.fallBackOn(python);
        }
        GameLoader games = new GameLoader(new CodePermissions(
                        python,
                        timeout,
                        Stream.of(classPath.split(File.pathSeparator, -1))
                                .filter(entry -> !entry.isEmpty())
                                .map(entry -> new File(entry).getAbsolutePath())
                                .toList(),
                        imports.stream().map(GameCode::located).toList()))
                .onNotice(notice -> command.commandLine().getErr().println(notice));
        // A value is a name, a list of names, or a setting with either.
        command.commandLine().getCommandSpec().args().stream()
                .flatMap(argument -> argument.stringValues().stream())
                .flatMap(value -> Stream.of(value, value.replaceFirst("^[\\w.\\s-]+=", "")))
                .forEach(value -> RunConfig.allow(value, games));
        return games;
    }

    /** A module in the working directory becomes its file, which a cluster's executors and later commands can find. */
    private static String located(String source) {
        File file = new File(source.endsWith(".py") ? source : source + ".py");
        return file.isFile() ? file.getAbsolutePath() : source;
    }
}
