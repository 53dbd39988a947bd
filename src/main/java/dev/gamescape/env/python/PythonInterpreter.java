package dev.gamescape.env.python;

import java.util.List;

/**
 * How to start workers.
 *
 * @param timeout the seconds that a worker may stay silent
 * @param imports the files or modules that each worker imports first
 */
public record PythonInterpreter(String path, int timeout, List<String> imports) {
    /** Importing a large library from a cold disk can take this long, however quick the steps are. */
    private static final int MIN_START_TIMEOUT = 60;

    public PythonInterpreter(String path, int timeout) {
        this(path, timeout, List.of());
    }

    int startTimeout() {
        return Math.max(timeout, MIN_START_TIMEOUT);
    }
}
