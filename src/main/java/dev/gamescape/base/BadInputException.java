package dev.gamescape.base;

/** A wrong call or a bad input, found before anything was changed. The message is all that the user needs. */
public final class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public BadInputException(String message) {
        super(message);
    }

    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }

    /** The same error, prefixed with its location: a file and line, or a flag. */
    public BadInputException at(String place) {
        return new BadInputException(place + ": " + getMessage(), this);
    }
}
