package dev.gamescape.nn.device;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The process's settings, read as DJL reads them. */
final class ProcessSettings {
    private ProcessSettings() {}

    /** The environment variable, or else the system property, of this name. Null if it is unset or empty. */
    static @Nullable String get(String name) {
        String value = System.getenv().getOrDefault(name, System.getProperty(name, ""));
        return value.isEmpty() ? null : value;
    }

    /** The entries of a search path. */
    static List<Path> folders(@Nullable String searchPath) {
        return Pattern.compile(File.pathSeparator)
                .splitAsStream(searchPath == null ? "" : searchPath)
                .filter(entry -> !entry.isEmpty())
                .map(Path::of)
                .toList();
    }
}
