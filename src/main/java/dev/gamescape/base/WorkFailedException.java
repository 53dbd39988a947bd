package dev.gamescape.base;

/** Work that was asked for properly and could not be finished. What was saved before is whole. */
public class WorkFailedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public WorkFailedException(String message) {
        super(message);
    }

    public WorkFailedException(String message, Throwable cause) {
        super(message, cause);
    }
}
