package dev.gamescape.env.python;

/**
 * How to start workers.
 *
 * @param patience the seconds that a worker may stay silent
 */
public record PythonInterpreter(String path, int patience) {
    /** Importing a large library from a cold disk can take this long, however quick the steps are. */
    private static final int MIN_TO_START = 60;

    int patienceAtStart() {
        return Math.max(patience, MIN_TO_START);
    }
}
