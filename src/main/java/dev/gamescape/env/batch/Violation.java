package dev.gamescape.env.batch;

import java.io.Serializable;
import java.util.stream.Stream;

/** A rule of its interface that an environment broke, what showed it, and how to mend it. */
public record Violation(String rule, String finding, String advice) implements Serializable {
    /** An exception with the innermost place outside the JDK and the public interfaces that it passed through. */
    public static String describe(Throwable thrown) {
        return thrown
                + Stream.of(thrown.getStackTrace())
                        .filter(frame ->
                                !frame.getClassName().matches("(java|dev\\.gamescape\\.(game|method|solver))\\..*"))
                        .findFirst()
                        .map(frame -> " at " + frame)
                        .orElse("");
    }

    /** On one line. */
    public String message(String game) {
        return game + " breaks the rule that " + rule + ": " + finding + "; " + advice;
    }
}
