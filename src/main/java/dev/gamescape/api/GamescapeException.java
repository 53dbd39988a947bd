package dev.gamescape.api;

import dev.gamescape.base.BadInputException;
import dev.gamescape.base.WorkFailedException;
import java.util.function.Supplier;

/** A request that could not be met. Its message gives the cause, and what was saved before is intact. */
public final class GamescapeException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private GamescapeException(RuntimeException cause) {
        super(cause.getMessage(), cause);
    }

    /**
     * Tells bad input from failed work.
     *
     * @return true where a setting, a game or a file is at fault; false where the work failed, as on a full disk
     */
    public boolean isBadInput() {
        return getCause() instanceof BadInputException;
    }

    /** Wraps the internal exceptions in this public one. */
    static <T> T around(Supplier<T> work) {
        try {
            return work.get();
        } catch (BadInputException | WorkFailedException e) {
            throw new GamescapeException(e);
        }
    }
}
