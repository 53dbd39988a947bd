package dev.gamescape.env.batch;

import java.io.Serializable;

/** A rule of its interface that an environment broke, what showed it, and how to mend it. */
public record Violation(String rule, String finding, String advice) implements Serializable {
    /** On one line. */
    public String message(String game) {
        return game + " breaks the rule that " + rule + ": " + finding + "; " + advice;
    }
}
