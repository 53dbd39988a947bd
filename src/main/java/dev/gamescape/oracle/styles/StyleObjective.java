package dev.gamescape.oracle.styles;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.gamescape.base.Spelling;

/** What makes styles differ. The names, in lower case, are part of a run's format. */
public enum StyleObjective {
    /** The expected cardinality of the {@link StyleKernel}. */
    CARDINALITY,
    /** Each style is paid the probability that the classifier names it, whatever the others do. */
    BONUS,
    /** Nothing but their seeds. */
    NONE;

    @JsonValue
    @Override
    public String toString() {
        return Spelling.of(this);
    }
}
