package dev.gamescape.env.python;

/**
 * How to start workers.
 *
 * @param timeout the seconds that a worker may stay silent
 */
public record PythonInterpreter(String path, int timeout) {
    /** Importing a large library from a cold disk can take this long, however quick the steps are. */
    private static final int MIN_START_TIMEOUT = 60;

    int startTimeout() {
        return Math.max(timeout, MIN_START_TIMEOUT);
    }
}
