package dev.gamescape.bridge;

/**
 * How to start workers.
 *
 * @param patience the seconds that a worker may stay silent
 */
public record Interpreter(String path, int patience) {
    /** Importing a large library from a cold disk can take this long, however quick the steps are. */
    private static final int LEAST_TO_START = 60;

    int patienceAtStart() {
        return Math.max(patience, LEAST_TO_START);
    }
}
