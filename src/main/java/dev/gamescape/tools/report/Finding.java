package dev.gamescape.tools.report;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.gamescape.base.Spelling;
import dev.gamescape.base.Text;

/**
 * The answer to one question of the verdict.
 *
 * @param headline the answer in a few words
 * @param detail its figures, and how far they can be trusted
 */
public record Finding(Topic topic, Tone tone, String headline, String detail) {
    /** The questions, in the order of the verdict. Their names are JSON keys. */
    public enum Topic {
        BALANCE,
        WORTH,
        EXPLOITABILITY,
        PROGRESS,
        ADVANTAGE,
        DOMINANCE,
        CYCLE,
        OPTIONS,
        ENDINGS,
        PATCH;

        @JsonValue
        @Override
        public String toString() {
            return Spelling.of(this);
        }
    }

    /** How a designer should take the answer. */
    public enum Tone {
        GOOD,
        NEUTRAL,
        WARNING,
        UNKNOWN;

        @JsonValue
        @Override
        public String toString() {
            return Spelling.of(this);
        }
    }

    /** The same with more sentences, if any. */
    Finding and(String sentences) {
        return new Finding(topic, tone, headline, (detail + " " + sentences).strip());
    }

    /** For a terminal. */
    public String line() {
        return Text.printable(headline + ". " + detail);
    }
}
