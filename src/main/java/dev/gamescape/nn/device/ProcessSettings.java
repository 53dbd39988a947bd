package dev.gamescape.nn.device;

import java.io.File;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The process's settings, read as DJL reads them: an environment variable, even an empty one, hides a property. */
final class ProcessSettings {
    private ProcessSettings() {}

    /** The environment variable, or else the system property, of this name. Null if it is unset or empty. */
    static @Nullable String get(String name) {
        String value = System.getenv().getOrDefault(name, System.getProperty(name, ""));
        return value.isEmpty() ? null : value;
    }

    /** The entries of a search path. */
    static List<Path> folders(String searchPath) {
        return Pattern.compile(File.pathSeparator)
                .splitAsStream(searchPath)
                .filter(entry -> !entry.isEmpty())
                .map(Path::of)
                .toList();
    }

    /** Does some work with these system properties, and then restores the program's own. */
    static <T> T with(Map<String, String> properties, Supplier<T> work) {
        Map<String, @Nullable String> before = new HashMap<>();
        properties.forEach((name, value) -> before.put(name, System.setProperty(name, value)));
        try {
            return work.get();
        } finally {
            for (String name : properties.keySet()) {
                String value = before.get(name);
                if (value == null) {
                    System.clearProperty(name);
                } else {
                    System.setProperty(name, value);
                }
            }
        }
    }
}
