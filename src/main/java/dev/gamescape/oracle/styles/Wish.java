package dev.gamescape.oracle.styles;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.gamescape.base.Spelling;
import java.util.List;

/**
 * What a user asks of one population's styles. The names are part of a run's format.
 *
 * @param name of an action, a feature of the observation, one of the game's behaviour features, or a listed option
 * @param usual the mixture's mean {@linkplain #valueOf value}
 * @param spread the standard deviation of an episode's value, over the mixture's and random play
 * @param samples how many numbers the trace of one of the mixture's episodes has
 */
public record Wish(
        Kind kind, String name, int population, Subject subject, double usual, double spread, double samples) {
    /** The pay for leaning by one standard deviation, in units of the payoffs' spread. */
    private static final double LEAN_WEIGHT = 2;

    /** No more than so many standard deviations are paid for, so that styles still try to win. */
    private static final double MAX_LEAN = 2;

    /** The flag that asks for it. */
    public enum Kind {
        REQUIRE,
        MORE,
        LESS;

        @JsonValue
        @Override
        public String toString() {
            return Spelling.of(this);
        }
    }

    /** What the name stands for, and so what an episode's trace holds. */
    public enum Subject {
        /** 1 or 0 at each decision at which the action was one of several. */
        ACTION,
        /** The same for an action that is not legal again once it is taken, as a pick of character is. */
        PICK,
        /** The feature at each decision. */
        OBSERVATION,
        /** The game's own number, at the episode's end. */
        BEHAVIOUR,
        /** An option that is set at reset. It is forced on the styles, and has no trace. */
        LISTED
    }

    /** A wish as the command line gives it. */
    public record Request(Kind kind, String name) {}

    /** Whether the trace has a required action, or else its mean, which is NaN if it is empty. */
    double valueOf(List<Double> trace) {
        return kind == Kind.REQUIRE
                ? subject == Subject.LISTED || trace.contains(1.0) ? 1 : 0
                : trace.stream().mapToDouble(one -> one).average().orElse(Double.NaN);
    }

    /** The pay for a trace so far, by its length and its sum, in units of the payoffs' spread. */
    double pay(int length, double sum) {
        if (kind == Kind.REQUIRE) {
            return sum > 0 && subject == Subject.ACTION ? LEAN_WEIGHT * MAX_LEAN : 0;
        }
        double lean = (sum - length * usual) / (samples * spread);
        return (kind == Kind.MORE ? 1 : -1) * LEAN_WEIGHT * MAX_LEAN * Math.tanh(lean / MAX_LEAN);
    }
}
