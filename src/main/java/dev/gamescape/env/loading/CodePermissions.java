package dev.gamescape.env.loading;

import dev.gamescape.base.Shell;
import dev.gamescape.env.builtin.LoadedGame;
import dev.gamescape.env.python.PythonGame;
import java.io.File;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The code that a user has allowed to run. Nothing in a run's folder adds to it.
 *
 * @param python the interpreter, if one was named
 * @param pythonTimeout the seconds that a Python worker may stay silent
 * @param classPath jars and folders of classes, with games in them
 * @param imports Python files or modules to import before a game or a policy is opened
 */
public record CodePermissions(@Nullable String python, int pythonTimeout, List<String> classPath, List<String> imports)
        implements Serializable {
    public static final int PYTHON_TIMEOUT = 60;
    public static final CodePermissions NONE = new CodePermissions(null, PYTHON_TIMEOUT, List.of());

    public CodePermissions(@Nullable String python, int pythonTimeout, List<String> classPath) {
        this(python, pythonTimeout, classPath, List.of());
    }

    /** The interpreter that was named, or else that of the Python package which started this process, or the usual. */
    public String pythonPath() {
        return python != null ? python : Shell.defaultPython();
    }

    /** The flags with which a later command can open the same game, and find the same torch. */
    public List<String> flagsFor(LoadedGame game) {
        if (game.original() instanceof PythonGame) {
            List<String> flags = new ArrayList<>(List.of("--python", pythonPath()));
            imports.forEach(source -> flags.addAll(List.of("--import", source)));
            return flags;
        }
        List<String> flags = new ArrayList<>(python == null ? List.of() : List.of("--python", python));
        if (!classPath.isEmpty()) {
            flags.addAll(List.of("--class-path", String.join(File.pathSeparator, classPath)));
        }
        return flags;
    }
}
