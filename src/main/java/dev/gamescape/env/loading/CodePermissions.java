package dev.gamescape.env.loading;

import dev.gamescape.env.builtin.LoadedGame;
import dev.gamescape.env.python.PythonGame;
import dev.gamescape.env.python.PythonInterpreter;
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
 */
public record CodePermissions(@Nullable String python, int pythonTimeout, List<String> classPath)
        implements Serializable {
    public static final int PYTHON_TIMEOUT = 60;
    public static final CodePermissions NONE = new CodePermissions(null, PYTHON_TIMEOUT, List.of());

    PythonInterpreter interpreter() {
        return new PythonInterpreter(
                python != null ? python : File.separatorChar == '\\' ? "python" : "python3", pythonTimeout);
    }

    /** The flags with which a later command can open the same game, and find the same torch. */
    public List<String> flagsFor(LoadedGame game) {
        if (game instanceof PythonGame) {
            return List.of("--python", interpreter().path());
        }
        List<String> flags = new ArrayList<>(python == null ? List.of() : List.of("--python", python));
        if (!classPath.isEmpty()) {
            flags.addAll(List.of("--class-path", String.join(File.pathSeparator, classPath)));
        }
        return flags;
    }
}
