package dev.gamescape.base;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/** Commands to suggest to a user, safe to paste whatever a path contains. */
public final class Shell {
    private Shell() {}

    /** The interpreter of the Python package that started this process, or else the system's usual one. */
    public static String defaultPython() {
        return System.getProperty("gamescape.python", File.separatorChar == '\\' ? "python" : "python3");
    }

    /** A subcommand on a folder, spelled as the user started the program. */
    public static String command(String subcommand, Path folder) {
        String path = folder.toString();
        return quoted(System.getProperty("gamescape.command", "gamescape")) + " " + subcommand + " "
                + quoted(path.startsWith("-") ? "./" + path : path);
    }

    /** The same with flags. */
    public static String command(String subcommand, Path folder, List<String> flags) {
        return command(subcommand, folder)
                + flags.stream().map(word -> " " + quoted(word)).collect(Collectors.joining());
    }

    /** One word of a command. */
    public static String quoted(String word) {
        return word.matches("[A-Za-z0-9_./:=,+@-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
